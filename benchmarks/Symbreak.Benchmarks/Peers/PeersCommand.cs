using System.CommandLine;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Problems.Export;
using Symbreak.Problems.Models;

namespace Symbreak.Benchmarks.Peers;

/// <summary>Prints the table of docs/benchmarks.md: each problem solved and checked by us, then given to each peer.</summary>
internal static class PeersCommand
{
    public static readonly (string Problem, string Answer)[] Rows =
    [
        ("sperner n=8", "70"),
        ("two-part m=5 k=2", "35"),
        ("packing n=10 k=4 t=3", "30"),
        ("union-free n=6", "24"),
        ("diameter n=7 d=5", "36"),
        ("covering n=9 k=4 t=3", "25"),
        ("c4-free n=10", "16"),
        ("sunflower-free n=6", "19"),
        ("turan n=8", "36"),
        ("turan n=9", "54"),
        ("chvatal n=7", "infeasible"),
        ("frankl n=8", "infeasible"),
        ("chvatal n=8", "infeasible"),
        ("diameter n=8 d=7", "98"),
    ];

    public static Option<int> CapOption() =>
        new("--cap") { Description = "Each peer's wall seconds.", DefaultValueFactory = _ => 20 };

    public static Option<string> OnlyOption() =>
        new("--only") { Description = "Only rows with this text.", DefaultValueFactory = _ => "" };

    public static Option<int> RepeatsOption() =>
        new("--repeats") { Description = "Runs of each program.", DefaultValueFactory = _ => 3 };

    public static Command Create()
    {
        var (cap, only) = (CapOption(), OnlyOption());
        var command =
            new Command("peers", "Solve known problems side by side with CP-SAT, and with SCIP if it is on PATH.") { cap, only };
        command.SetAction(parsed => Run(parsed.GetValue(cap), parsed.GetValue(only)!));
        return command;
    }

    private static void Run(int cap, string only)
    {
        var folder = Directory.CreateTempSubdirectory("symbreak-");
        var model = Path.Combine(folder.FullName, "model.lp");
        Usage.Of(Checkout.Launcher, "--version");
        if (Peer.HasScip)
            Console.WriteLine($"Yardstick: {Yardstick(model).Cpu:0.0} CPU seconds.\n");
        Console.WriteLine(
            "| Problem | Answer | Symbreak | Nodes | Certificate | `verify` | CP-SAT | SCIP, floating point | SCIP, exact |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (var (problem, answer) in Rows.Where(row => row.Problem.Contains(only, StringComparison.Ordinal)))
        {
            var ours = Ours(problem, answer, Path.Combine(folder.FullName, problem));
            Usage.Of(Checkout.Launcher, ["export", .. problem.Split(' '), "--format", "lp", "--output", model]);
            var scip = Peer.HasScip
                ? $"{Peer.Scip(model, exact: false, cap).Cell(answer)} | {Peer.Scip(model, exact: true, cap).Cell(answer)}"
                : "not run | not run";
            Console.WriteLine($"| {problem} | {answer} | {ours} | {Peer.CpSat(model, cap).Cell(answer)} | {scip} |");
        }

        folder.Delete(recursive: true);
    }

    private static string Ours(string problem, string answer, string run)
    {
        var solve = OwnRun.Of(Checkout.Launcher, problem.Split(' '), answer, run);
        var certificate = new FileInfo(solve.Certificate);
        var verify = solve.Verify(Checkout.Launcher);
        return $"{solve.Usage} | {solve.Nodes:N0} | {certificate.Length / 1000.0:N0} kB | {verify.Cpu:0.00}";
    }

    /// <summary>The published serial run: exact SCIP on chvatal-ilp n=7, told that X holds every subset of {1,2,3,4}.</summary>
    private static Usage Yardstick(string path)
    {
        var model = Problem.Load("chvatal-ilp", new Dictionary<string, long> { ["n"] = 7 }).Model;
        var held = model.Variables.Index()
            .Where(entry => entry.Item is { Symbol: "X", Index: [var set] } && (set.Bits & ~Subset.Of(1, 2, 3, 4).Bits) == 0);
        using (var text = new StreamWriter(path))
            LpWriter.Write(
                text, new Formulation(model) { ExtraRows = [.. held.Select(entry => new OwnedRow([entry.Index], [-1], -1))] });
        var result = Peer.Scip(path, exact: true, cap: 280);
        return result.Answer == "0" ? result.Usage : throw new InvalidOperationException("The yardstick did not end with 0.");
    }
}
