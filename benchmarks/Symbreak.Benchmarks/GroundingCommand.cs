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
        Console.WriteLine("| Problem | Variables | Rows | Wall seconds | Once more |\n|---|---|---|---|---|");
        foreach (var (name, size) in cases)
        {
            // Unlike the product, this program is not precompiled, so a first time includes compiling the code that it uses.
            var (counts, first) = Time(name, size);
            Console.WriteLine($"| {name} n={size} | {counts} | {first:0.000} | {Time(name, size).Seconds:0.000} |");
        }
    }

    private static (string Counts, double Seconds) Time(string name, long size)
    {
        var clock = Stopwatch.StartNew();
        var model = Problem.Load(name, new Dictionary<string, long> { ["n"] = size }).Model;
        var seconds = clock.Elapsed.TotalSeconds;
        return ($"{model.Variables.Length:N0} | {model.Rows.Count:N0}", seconds);
    }
}
