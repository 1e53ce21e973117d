using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Host.Running;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Wording;
using Symbreak.Solvers.Estimation;

namespace Symbreak.Host.Commands;

internal sealed class EstimateCommand() : Verb("estimate", "Predict the nodes and core-hours that solve would need.")
{
    private static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(30);

    public override IReadOnlyList<string> Examples => ["estimate turan n=10", "estimate chvatal n=9 --time-limit 120"];

    public override IReadOnlyList<Argument> Arguments => ProblemArguments.All;

    public override IReadOnlyList<Setting> Accepts =>
        [.. ProblemArguments.Accepts, Settings.NoSymmetry, Settings.Relaxation, Settings.TimeLimit, Settings.Workers];

    public override async Task<ExitCode> Run(Invocation invocation)
    {
        Problem problem;
        try
        {
            problem = await ProblemArguments.LoadInTime(invocation);
        }
        catch (LoadStoppedException stopped)
        {
            Console.Error.WriteLine(stopped.Message);
            if (invocation.Get(Settings.Json))
                JsonOutput.Print(writer => WriteJson(writer, null, null, null, null, invocation.Warnings));
            return ExitCode.Stopped;
        }

        var (estimate, symmetries) = await Sample(invocation, problem);
        var value = estimate?.Best is { } best ? problem.ScaledValueOf(best) : null;
        var denominator = problem.Model.Denominator;
        if (estimate is null)
            Console.Error.WriteLine("No dive ended in that time, so there is no estimate. Give a longer --time-limit.");
        if (invocation.Get(Settings.Json))
            JsonOutput.Print(writer => WriteJson(writer, estimate, value, denominator, symmetries, invocation.Warnings));
        else if (estimate is not null)
            PrintWords(estimate, ObjectiveValue.Of(value, denominator), symmetries);
        return estimate is null ? ExitCode.Stopped : ExitCode.Answered;
    }

    private static async Task<(Estimate?, GroupSize?)> Sample(Invocation invocation, Problem problem)
    {
        var limit = invocation.Get(Settings.TimeLimit);
        var length = Phrases.Duration((limit ?? DefaultTime).TotalSeconds);
        if (!invocation.Get(Settings.Quiet))
            Console.Error.WriteLine($"Sampling the search tree for up to {length}.");
        var settings = Engines.SearchSettingsFor(invocation, problem, new EngineChoice(Engines.Describe(invocation)));
        var workers = invocation.Get(Settings.Workers) ?? RunSettings.DefaultWorkers;
        var end = limit ?? invocation.Elapsed + DefaultTime;
        var deadline = new Deadline(() => end - invocation.Elapsed);
        using var cutOff = deadline.CutOff();
        var estimator = new Estimator(problem.Model, settings, cutOff.Token);
        Estimate? estimate = null;
        try
        {
            var time = TimeSpan.FromTicks(Math.Max((end - invocation.Elapsed).Ticks, 0));
            estimate = await deadline.Await(() => Task.FromResult(estimator.Run(time, workers)));
            return (estimate, await deadline.Await(() => Task.FromResult(estimator.Group?.Measure())));
        }
        catch (OperationCanceledException)
        {
            return (estimate ?? estimator.SoFar, null);
        }
    }

    private static void PrintWords(Estimate estimate, ObjectiveValue? value, GroupSize? symmetries)
    {
        if (symmetries is not null)
            Console.WriteLine(symmetries.Sentence());
        if (estimate.Dives == 0)
        {
            Console.WriteLine(
                "The problem was settled while preparing the estimate. Run solve for the answer and its certificate.");
            return;
        }

        PrintRange("Nodes", size => $"{Rough(size.Nodes):N0}");
        PrintRange("Core time", size => Phrases.Duration(size.Seconds));
        PrintRange("Proof text", size => $"{Rough(size.ProofBytes / 1e6):#,0.#} MB");
        Console.WriteLine();
        var premise = value is null ? "there is no solution" : $"the best value found, {value}, is optimal";
        Console.WriteLine(Phrases.Wrap(
            $"From {Phrases.Count(estimate.Dives, "dive")}, supposing that {premise}. "
            + "The range is a rule of thumb, not a bound: dives can miss a rare, heavy subtree."));

        void PrintRange(string name, Func<TreeSize, string> show) =>
            Console.WriteLine($"{name,-12}about {show(estimate.Expected)}, likely {show(estimate.Low)} to {show(estimate.High)}");
    }

    private static void WriteJson(
        Utf8JsonWriter writer, Estimate? estimate, long? value, long? denominator, GroupSize? symmetries,
        IEnumerable<string> warnings)
    {
        WriteRange("nodes", size => Math.Round(size.Nodes));
        WriteRange("coreHours", size => size.Seconds / 3600);
        WriteRange("proofBytes", size => Math.Round(size.ProofBytes));
        writer.WriteNumber("dives", estimate?.Dives ?? 0);
        writer.WriteObjectiveValue(value, denominator);
        writer.WriteString("groupOrder", symmetries?.Order.ToString(CultureInfo.InvariantCulture));
        writer.WriteStrings("warnings", warnings);

        void WriteRange(string name, Func<TreeSize, double> of)
        {
            if (estimate is null)
            {
                writer.WriteNull(name);
                return;
            }

            writer.WriteStartObject(name);
            writer.WriteNumber("expected", of(estimate.Expected));
            writer.WriteNumber("low", of(estimate.Low));
            writer.WriteNumber("high", of(estimate.High));
            writer.WriteEndObject();
        }
    }

    /// <summary>To two significant digits.</summary>
    private static double Rough(double number)
    {
        var unit = number > 0 ? Math.Pow(10, Math.Floor(Math.Log10(number)) - 1) : 1;
        return Math.Round(number / unit) * unit;
    }
}
