namespace Symbreak.Benchmarks.Paper;

/// <summary>
/// Partitions the same CNF in both ways, then has Kissat solve the leaves in a seeded random order until the cap is spent,
/// so that a partition which does not finish is still fairly sampled.
/// </summary>
internal sealed class SatPartitions(Stage stage, double cap, TimeSpan leafCap)
{
    public void Print(string parameter, string timeout, string depth)
    {
        Console.WriteLine(
            $"Caps: {cap} s of solving for each partition, {leafCap.TotalSeconds} s for each leaf. All times are CPU seconds.\n");
        Console.WriteLine("| Partitioner | Leaves | Generation | Leaves tried | Timed out | Total solve | Longest solve |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        var ours = stage.Symbreak(
            "partition", "chvatal-sat", parameter, "--oracle", "sat", "--timeout", timeout, "--max-depth", depth,
            "--output", "leaves");
        var files = Directory.GetFiles(Path.Combine(stage.Folder, "leaves"), "*.cnf").Order(StringComparer.Ordinal).ToArray();
        var open = files.Count(file => Path.GetFileName(file).StartsWith("leaf-", StringComparison.Ordinal));
        Solve($"Symbreak, {timeout} s, depth {depth} ({open} open)", ours.Seconds, files, file => file);

        stage.Symbreak("export", "chvatal-sat", parameter, "--output", "exported.cnf");
        var formula = File.ReadAllLines(Path.Combine(stage.Folder, "exported.cnf")).SkipWhile(line => line[0] == 'c').ToArray();
        File.WriteAllLines(Path.Combine(stage.Folder, "whole.cnf"), formula);
        foreach (var flags in new string[][] { [], ["-d", depth] })
        {
            var name = string.Join(' ', flags.Prepend("march_cu"));
            var march = stage.Run("march_cu", TimeSpan.FromSeconds(cap), ["whole.cnf", "-o", "cubes", .. flags]);
            if (march.ExitCode is null)
                Console.WriteLine($"| {name} | | > {cap} | | | | |");
            else
                Solve(name, march.Seconds, File.ReadAllLines(Path.Combine(stage.Folder, "cubes")), cube => WriteCube(formula, cube));
        }
    }

    private void Solve(string name, double generation, string[] leaves, Func<string, string> fileOf)
    {
        new Random(1).Shuffle(leaves);
        List<Measured> runs = [];
        foreach (var leaf in leaves.TakeWhile(_ => runs.Sum(run => run.Seconds) < cap))
            runs.Add(stage.Run("kissat", leafCap, "--unsat", "-q", fileOf(leaf)));
        if (runs.Exists(run => run.ExitCode is not (null or 20)))
            throw new InvalidOperationException($"Kissat did not refute a leaf of {name}.");
        var timedOut = runs.Count(run => run.ExitCode is null);
        Console.WriteLine(
            $"| {name} | {leaves.Length} | {generation:F1} | {runs.Count} | {timedOut} " +
            $"| {(timedOut > 0 || runs.Count < leaves.Length ? "> " : "")}{runs.Sum(run => run.Seconds):F1} " +
            $"| {(timedOut > 0 ? $"> {leafCap.TotalSeconds}" : $"{runs.Max(run => run.Seconds):F1}")} |");
    }

    private string WriteCube(string[] formula, string cube)
    {
        var (header, literals) = (formula[0].Split(' '), cube.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..^1]);
        var path = Path.Combine(stage.Folder, "cube.cnf");
        File.WriteAllLines(path, [$"p cnf {header[2]} {formula.Length - 1 + literals.Length}", .. formula[1..],
            .. literals.Select(literal => $"{literal} 0")]);
        return path;
    }
}
