using System.CommandLine;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Host.Running;
using Symbreak.Problems;
using Symbreak.Proofs.Wording;
using Runs = Symbreak.Actors.Runs.Run;

namespace Symbreak.Host.Commands;

internal sealed class StatusCommand() : Verb("status", "Show a live, stopped or finished run, without disturbing it.")
{
    public override IReadOnlyList<string> Examples => ["status symbreak-runs/turan-n10", "status symbreak-runs/turan-n10 --json"];

    public override IReadOnlyList<Argument> Arguments => [RunFolders.Argument];

    public override Task<ExitCode> Run(Invocation invocation)
    {
        var folder = invocation.Get(RunFolders.Argument)!;
        var status = Runs.Status(folder);
        status = status with { Result = status.Result with { Warnings = WarningsOf(folder, status.Definition) } };
        invocation.Warn(status.Result.Warnings);
        if (invocation.Get(Settings.Json))
            PrintJson(folder, status);
        else
            PrintWords(folder, status);
        return Task.FromResult(ExitCode.Answered);
    }

    /// <summary>The problem is compiled only if the run's state does not record them.</summary>
    public static IReadOnlyList<string> WarningsOf(string folder, RunDefinition definition)
    {
        if (definition.Format > 1 && new RunFolder(folder).ReadState() is { } state)
            return state.Result.Warnings;
        try
        {
            return Problem.Compile(definition.Problem).Warnings;
        }
        catch (ProblemException mistake)
        {
            return [$"This release refuses the run's problem. {mistake.Cause}"];
        }
    }

    private static void PrintJson(string folder, RunStatus status) => JsonOutput.Print(writer =>
    {
        new RunEnding(status.Definition.Problem, folder, status.Result, ExitCode.Answered, status.Failure).WriteJson(writer);
        writer.WriteBoolean("live", status.Live);
        writer.WriteString("phase", status.Progress.Phase.ToString().ToLowerInvariant());
        writer.WriteNumber("shareDone", status.Progress.ShareDone);
        writer.WriteNumber("openNodes", status.Progress.OpenNodes);
        writer.WriteNumber("durableNodes", status.Progress.DurableNodes);
    });

    private static void PrintWords(string folder, RunStatus status)
    {
        FinalWords.Print(Question.Of(status.Definition.Problem), status.Result);
        FinalWords.PrintHowToCheck(status.Result);
        if (status.Progress.Phase != RunPhase.Finished)
            Console.WriteLine(
                $"\n{(status.Live ? "Running." : "Not running. Last seen:")} {ProgressWords.Line(status.Progress)}.");
        if (status.Progress.Hosts is var hosts && (hosts.Count > 1 || hosts.Any(host => host.Load is not null)))
            Console.WriteLine("\n" + PlainTable.Format([ProgressWords.HostColumns, .. hosts.Select(ProgressWords.HostRow)]));
        if (status.Failure is not null)
            Screen.Say("It failed: " + status.Failure);
        if (!status.Live && status.Result.Certificate is null)
            Console.WriteLine($"Resume with: {Phrases.Command("resume", Phrases.ShortPath(folder))}");
    }
}
