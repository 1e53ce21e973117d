using System.CommandLine;
using System.Diagnostics;
using Symbreak.Problems;

namespace Symbreak.Benchmarks;

internal static class GroundingCommand
{
    public static Command Create()
    {
        var command = new Command("grounding", "Time the compilation of large problems to their models.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        (string Name, long Size)[] cases =
            [("chvatal", 8), ("c4-free", 12), ("union-free", 7), ("sunflower-free", 8), ("frankl", 10), ("frankl", 12)];
        Console.WriteLine("| Problem | Variables | Rows | Wall seconds |\n|---|---|---|---|");
        foreach (var (name, size) in cases)
        {
            var clock = Stopwatch.StartNew();
            var model = Problem.Load(name, new Dictionary<string, long> { ["n"] = size }).Model;
            var seconds = clock.Elapsed.TotalSeconds;
            Console.WriteLine($"| {name} n={size} | {model.Variables.Length:N0} | {model.Rows.Count:N0} | {seconds:0.000} |");
        }
    }
}
