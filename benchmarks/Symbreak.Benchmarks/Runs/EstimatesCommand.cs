using System.CommandLine;
using System.Text.Json.Nodes;
using Symbreak.Benchmarks.Peers;

namespace Symbreak.Benchmarks.Runs;

/// <summary>Estimates and then solves each problem, and counts the ranges that hold the true number of nodes.</summary>
internal static class EstimatesCommand
{
    /// <summary>Each should take 2 to 10 CPU seconds and outlast its preparation, or else be replaced.</summary>
    private static readonly string[] Problems =
    [
        "chvatal-ilp n=8",
        "chvatal-sat n=8",
        "frankl n=11",
        "union-free n=7",
        "two-union-free n=7",
        "cover-free n=8",
        "sunflower-free n=7",
        "v-free n=7 r=2",
        "v-free n=7 r=3",
        "v-free n=7 r=4",
        "sat-matching n=8",
        "sat-sperner n=6 k=4",
        "turan n=10",
        "c4-free n=15",
        "zarankiewicz m=11 n=11 s=2",
        "covering n=13 k=7 t=3",
        "packing n=14 k=5 t=3",
        "lottery n=12 k=4 p=5 t=3",
        "lottery n=13 k=5 p=5 t=3",
        "code n=9 d=3",
    ];

    public static Command Create()
    {
        var only = PeersCommand.OnlyOption();
        var time = new Option<double>("--time") { Description = "Each estimate's wall seconds.", DefaultValueFactory = _ => 3 };
        var command = new Command("estimates", "Compare the ranges that estimate gives with the true trees.") { time, only };
        command.SetAction(parsed => Run(
            Problems.Where(problem => problem.Contains(parsed.GetValue(only)!, StringComparison.Ordinal)),
            parsed.GetValue(time)));
        return command;
    }

    private static void Run(IEnumerable<string> problems, double seconds)
    {
        var folder = Directory.CreateTempSubdirectory("symbreak-");
        Usage.Of(Checkout.Launcher, "--version");
        Console.WriteLine("| Problem | Estimated nodes | Range | Real nodes | CPU s | In range |\n|---|---|---|---|---|---|");
        List<bool> held = [];
        foreach (var problem in problems)
        {
            string[] words = [.. problem.Split(' '), "--workers", "2"];
            var sampled = Usage.Of(Checkout.Launcher, ["estimate", .. words, "--time-limit", $"{seconds}", "--json", "--quiet"]);
            var estimate = JsonNode.Parse(sampled.FirstLine)!;
            var run = OwnRun.Start(Checkout.Launcher, ["solve", .. words], Path.Join(folder.FullName, "run"));
            if (run.Answer is null || estimate["error"] is not null)
                throw new InvalidOperationException($"{problem} gave {estimate} and {run.Usage.Output}");
            var (cells, holds) = Judge(estimate, run.Nodes);
            var verdict = holds switch { true => "yes", false => "**no**", null => "not counted" };
            Console.WriteLine($"| {problem} | {cells} | {run.Nodes:N0} | {run.Usage.Cpu:0.0} | {verdict} |");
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
