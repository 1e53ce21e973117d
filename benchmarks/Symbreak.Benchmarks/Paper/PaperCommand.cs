using System.CommandLine;
using System.Text.Json.Nodes;

namespace Symbreak.Benchmarks.Paper;

/// <summary>
/// The paper's experiments for n = 7: its SAT partition beside march_cu's, and its dynamic splitting with exact SCIP.
/// </summary>
internal static class PaperCommand
{
    public static Command Create()
    {
        var cap = new Option<int>("--cap")
        {
            Description = "CPU seconds for solving the leaves of each partition.",
            DefaultValueFactory = _ => 60,
        };
        var leafCap = new Option<int>("--leaf-cap")
        {
            Description = "Seconds for solving one leaf.",
            DefaultValueFactory = _ => 10,
        };
        var executable = new Option<string>("--symbreak")
        {
            Description = "The executable to measure.",
            DefaultValueFactory = _ => Checkout.Launcher,
        };
        var part = new Option<string>("--only") { Description = "Run one of the two experiments." }
            .AcceptOnlyFromAmong("sat", "ilp");
        var command =
            new Command("paper", "Repeat the paper's n=7 experiments. Needs kissat, march_cu and an exact scip on PATH.")
        {
            cap,
            leafCap,
            executable,
            part,
        };
        command.SetAction(parsed =>
        {
            using var stage = new Stage(Path.GetFullPath(parsed.GetValue(executable)!));
            stage.Symbreak("--version");
            if (parsed.GetValue(part) != "ilp")
                new SatPartitions(stage, parsed.GetValue(cap), TimeSpan.FromSeconds(parsed.GetValue(leafCap))).Print();
            if (parsed.GetValue(part) != "sat")
                PrintDynamicSplitting(stage);
        });
        return command;
    }

    private static void PrintDynamicSplitting(Stage stage)
    {
        Console.WriteLine("\n| Configuration | Value | Leaves | CPU s |\n|---|---|---|---|");
        foreach (var (timeout, growth) in new[] { (5, 5), (60, 5) })
        {
            var run = stage.Symbreak(
                "solve", "chvatal-ilp", "n=7", "--config", Stage.Preset($"paper-ilp-tuned-t{timeout}-r{growth}"), "--json");
            var result = JsonNode.Parse(run.Output)!;
            Console.WriteLine($"| {{{timeout}, {growth}}} | {result["value"]} | {result["leaves"]} | {run.Seconds:F1} |");
        }
    }
}
