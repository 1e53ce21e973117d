using System.CommandLine;
using System.Text.Json.Nodes;
using Symbreak.Benchmarks.Peers;

namespace Symbreak.Benchmarks.Runs;

/// <summary>Estimates and then solves each problem, and counts the ranges that hold the true number of nodes.</summary>
internal static class EstimatesCommand
{
    /// <summary>The wall seconds of an estimate: of a run that takes a few seconds, and the default for longer ones.</summary>
    private const double Brief = 8, Usual = 30;

    /// <summary>Each should outlast its estimate's preparation, or else be replaced.</summary>
    private static readonly (string Problem, double Seconds)[] Problems =
    [
        ("generator n=8", Brief),
        ("union-free n=7", Brief),
        ("sunflower-free n=7", Brief),
        ("v-free n=7 r=2", Brief),
        ("v-free n=7 r=3", Brief),
        ("v-free n=7 r=4", Brief),
        ("turan n=10", Brief),
        ("sat-sperner n=6 k=5", Brief),
        ("c4-free n=17", Brief),
        ("covering n=13 k=7 t=3", Brief),
        ("lottery n=12 k=4 p=5 t=3", Brief),
        ("lottery n=13 k=5 p=5 t=3", Brief),
        ("covering n=11 k=6 t=4", Brief),
        ("sat-matching n=9", Usual),
        ("lubell n=7", Usual),
        ("covering n=10 k=5 t=4", Usual),
        ("lottery n=11", Usual),
        ("diameter n=9 d=7", Usual),
        ("frankl n=12", Usual),
        ("chvatal n=9", Usual),
    ];

    public static Command Create()
    {
        var only = PeersCommand.OnlyOption();
        var time = new Option<double?>("--time") { Description = "Each estimate's wall seconds, in place of the listed ones." };
        var command = new Command("estimates", "Compare the ranges that estimate gives with the true trees.") { time, only };
        command.SetAction(parsed => Run(
            from row in Problems
            where row.Problem.Contains(parsed.GetValue(only)!, StringComparison.Ordinal)
            select (row.Problem, parsed.GetValue(time) ?? row.Seconds)));
        return command;
    }

    private static void Run(IEnumerable<(string Problem, double Seconds)> problems)
    {
        var folder = Directory.CreateTempSubdirectory("symbreak-");
        Usage.Of(Checkout.Launcher, "--version");
        Console.WriteLine("| Problem | Estimated nodes | Range | Real nodes | Wall s / CPU s / MB | In range |\n|---|---|---|---|---|---|");
        List<bool> held = [];
        foreach (var (problem, seconds) in problems)
        {
            string[] words = [.. problem.Split(' '), "--workers", "2"];
            var sampled = Usage.Of(Checkout.Launcher, ["estimate", .. words, "--time-limit", $"{seconds}", "--json", "--quiet"]);
            var estimate = JsonNode.Parse(sampled.FirstLine)!;
            var run = OwnRun.Start(Checkout.Launcher, ["solve", .. words], Path.Join(folder.FullName, "run"));
            if (run.Answer is null || estimate["error"] is not null)
                throw new InvalidOperationException($"{problem} gave {estimate} and {run.Usage.Output}");
            var (cells, holds) = Judge(estimate, run.Nodes);
            var verdict = holds switch { true => "yes", false => "**no**", null => "not counted" };
            Console.WriteLine($"| {problem} | {cells} | {run.Nodes:N0} | {run.Usage} | {verdict} |");
            if (holds is { } counted)
                held.Add(counted);
        }

        Console.WriteLine($"\nThe range holds the real number for {held.Count(holds => holds)} of {held.Count} problems.");
        folder.Delete(recursive: true);
    }

    /// <summary>A problem that was settled while the estimate was prepared tests nothing. No estimate at all is a miss.</summary>
    private static (string Cells, bool? Holds) Judge(JsonNode estimate, long real)
    {
        if (estimate["nodes"] is not { } nodes)
            return ("none in time | –", false);
        if ((long)estimate["dives"]! == 0)
            return ("settled while preparing | –", null);
        var (expected, low, high) = ((double)nodes["expected"]!, (double)nodes["low"]!, (double)nodes["high"]!);
        return ($"{expected:N0} | {low:N0} to {high:N0}", low <= real && real <= high);
    }
}
