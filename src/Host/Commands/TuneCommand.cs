using System.CommandLine;
using System.Text;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Host.Running;

namespace Symbreak.Host.Commands;

internal sealed class TuneCommand() : Verb("tune", "Try pool sizes briefly on this machine, and print the best as a config file.")
{
    public override IReadOnlyList<string> Examples =>
        ["tune turan n=10 > this-machine.conf", "tune hypergraphs n=9 --enumeration --time-limit 60"];

    public override IReadOnlyList<Argument> Arguments => ProblemArguments.All;

    public override IReadOnlyList<Setting> Accepts =>
        [.. ProblemArguments.Accepts, .. Engines.OfRun, .. Engines.OfHost, Settings.Enumeration, Settings.TimeLimit, Settings.Output];

    public override async Task<ExitCode> Run(Invocation invocation)
    {
        var problem = ProblemArguments.Load(invocation);
        var output = invocation.Get(Settings.Output);
        if (output is not null)
            OutputFile.Check(output);
        var kind = invocation.Get(Settings.Enumeration) ? RunKind.Enumerate : RunKind.Solve;
        var tuner = new Tuner(problem, kind, Engines.Describe(invocation), Engines.Factory(invocation), Signals.Stopping)
        {
            OnTrial = invocation.Get(Settings.Quiet) ? null : trial => Console.Error.WriteLine(Describe(trial)),
        };
        var (best, trials) = await Deadline.OfSignals.Await(() => tuner.TuneAsync(invocation.Get(Settings.TimeLimit)));

        var config = string.Join('\n', [
            $"# Pool sizes for a machine of {Environment.ProcessorCount} cores. Use them with --config.",
            .. trials.Select(trial => "# " + Describe(trial))
            .DefaultIfEmpty("# The problem was settled before any worker started, so these are the defaults."),
            $"workers = {best.Workers}",
            $"canonicalizers = {best.Canonicalizers}\n"]);
        if (output is not null)
            OutputFile.Write(output, file => file.Write(Encoding.UTF8.GetBytes(config)));
        if (invocation.Get(Settings.Json))
            PrintJson(best, trials);
        else if (output is null)
            Console.Write(config);
        return ExitCode.Answered;
    }

    private static string Describe(Trial trial) =>
        $"workers {trial.Workers}, canonicalizers {trial.Canonicalizers}: {trial.NodesPerSecond:N0} nodes a second";

    private static void PrintJson(Trial best, IReadOnlyList<Trial> trials) => JsonOutput.Print(writer =>
    {
        writer.WriteNumber("workers", best.Workers);
        writer.WriteNumber("canonicalizers", best.Canonicalizers);
        writer.WriteStartArray("trials");
        foreach (var trial in trials)
        {
            writer.WriteStartObject();
            writer.WriteNumber("workers", trial.Workers);
            writer.WriteNumber("canonicalizers", trial.Canonicalizers);
            writer.WriteNumber("nodesPerSecond", trial.NodesPerSecond);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    });
}
