using System.CommandLine;
using System.Text.Json.Nodes;

namespace Symbreak.Benchmarks.Paper;

/// <summary>The paper's experiments: its SAT partition beside march_cu's, and its dynamic splitting with exact SCIP.</summary>
internal static class PaperCommand
{
    public static Command Create()
    {
        var size = Choice("--n", "The size of the ground set.", 7);
        var timeout = Choice("--timeout", "The oracle's seconds for a node of our SAT partition.", "0.25");
        var depth = Choice("--max-depth", "The depth of our SAT partition.", "10");
        var cap = Choice("--cap", "CPU seconds for solving the leaves of each partition.", 90);
        var leafCap = Choice("--leaf-cap", "Seconds for solving one leaf.", 20);
        var executable = Choice("--symbreak", "The executable to measure.", Checkout.Launcher);
        var part = Choice("--part", "Which experiment to run.", "both").AcceptOnlyFromAmong("both", "sat", "ilp");
        var command = new Command("paper", "Repeat the paper's experiments. Needs kissat, march_cu and an exact scip on PATH.")
        {
            size, timeout, depth, cap, leafCap, executable, part,
        };
        command.SetAction(parsed =>
        {
            using var stage = new Stage(Path.GetFullPath(parsed.GetValue(executable)!));
            var parameter = $"n={parsed.GetValue(size)}";
            stage.Symbreak("--version");
            if (parsed.GetValue(part) != "ilp")
            {
                new SatPartitions(stage, parsed.GetValue(cap), TimeSpan.FromSeconds(parsed.GetValue(leafCap)))
                    .Print(parameter, parsed.GetValue(timeout)!, parsed.GetValue(depth)!);
            }

            if (parsed.GetValue(part) != "sat")
                PrintDynamicSplitting(stage, parameter);
        });
        return command;
    }

    private static Option<T> Choice<T>(string name, string description, T value) =>
        new(name) { Description = description, DefaultValueFactory = _ => value };

    private static void PrintDynamicSplitting(Stage stage, string parameter)
    {
        Console.WriteLine("\n| Configuration | Value | Leaves | CPU s |\n|---|---|---|---|");
        foreach (var (timeout, growth) in new[] { (5, 5), (60, 5) })
        {
            var preset = Stage.Preset($"paper-ilp-tuned-t{timeout}-r{growth}");
            var run = stage.Symbreak("solve", "chvatal-ilp", parameter, "--config", preset, "--json");
            var result = JsonNode.Parse(run.Output)!;
            Console.WriteLine($"| {{{timeout}, {growth}}} | {result["value"]} | {result["leaves"]} | {run.Seconds:F1} |");
        }
    }
}
