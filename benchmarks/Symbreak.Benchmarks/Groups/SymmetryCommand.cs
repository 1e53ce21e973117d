using System.CommandLine;
using System.Globalization;
using Symbreak.Benchmarks.Peers;
using Symbreak.Problems;
using Symbreak.Tests.Support;
using static Symbreak.Benchmarks.Groups.SymmetricPrograms;

namespace Symbreak.Benchmarks.Groups;

/// <summary>Prints the tables of docs/benchmarks.md for groups that have to be found.</summary>
internal sealed class SymmetryCommand(string folder, int cap, string only)
{
    private static readonly (string Problem, string Answer)[] Questions =
    [
        ("sidon n=6", "9"),
        ("sidon n=7", "12"),
        ("cap-set-4", "20"),
        ("code n=9 d=3", "40"),
        ("covering-code n=8 r=2", "12"),
        ("kneser n=9 k=3", "infeasible"),
        ("ramsey n=18 s=4 t=4", "infeasible"),
        ("zarankiewicz m=9 n=9 s=2", "29"),
    ];

    private static readonly (string Name, Func<string> Text, string Answer)[] Programs =
    [
        ("Packing code, 8 binary", () => PackingCode(2, 2, 2, 2, 2, 2, 2, 2), "20"),
        ("Packing code, 5 ternary", () => PackingCode(3, 3, 3, 3, 3), "18"),
        ("Packing code, 4 binary and 2 ternary", () => PackingCode(2, 2, 2, 2, 3, 3), "12"),
        ("Covering code, 6 binary", () => CoveringCode(2, 2, 2, 2, 2, 2), "12"),
        ("Covering code, 4 binary and 2 ternary", () => CoveringCode(2, 2, 2, 2, 3, 3), "20"),
        ("Covering code, 5 ternary", () => CoveringCode(3, 3, 3, 3, 3), "27"),
        ("Steiner cover, 27 points", () => SteinerCover(3, 2), "18"),
        ("Steiner cover, 45 points", () => SteinerCover(15, 1), "29"),
        ("Steiner cover, 63 points", () => SteinerCover(7, 2), "45"),
        ("Steiner cover, 81 points", () => SteinerCover(3, 3), "61"),
    ];

    private static readonly (string Problem, string Answer)[] Scrambled =
    [
        ("chvatal n=8", "infeasible"),
        ("frankl n=8", "infeasible"),
        ("diameter n=7 d=5", "36"),
        ("c4-free n=10", "16"),
        ("union-free n=6", "24"),
        ("sidon n=6", "9"),
        ("cap-set-4", "20"),
        ("covering-code n=8 r=2", "12"),
    ];

    private string ModelFile => Path.Join(folder, "model.lp");

    public static Command Create()
    {
        var (cap, only) = (PeersCommand.CapOption(), PeersCommand.OnlyOption());
        var command =
            new Command("symmetry", "Solve problems whose symmetries have to be found, beside CP-SAT and SCIP.") { cap, only };
        command.SetAction(parsed =>
        {
            var folder = Directory.CreateTempSubdirectory("symbreak-");
            new SymmetryCommand(folder.FullName, parsed.GetValue(cap), parsed.GetValue(only)!).Run();
            folder.Delete(recursive: true);
        });
        return command;
    }

    private void Run()
    {
        Usage.Of(Checkout.Launcher, "--version");
        Console.WriteLine("| Problem | Answer | Symmetries | Symbreak | Nodes | CP-SAT | SCIP |\n|---|---|---|---|---|---|---|");
        foreach (var (problem, answer) in Questions.Where(row => IsWanted(row.Problem)))
        {
            Usage.Of(Checkout.Launcher, ["export", .. problem.Split(' '), "--output", ModelFile]);
            Compare(problem, problem.Split(' '), answer);
        }

        foreach (var (name, text, answer) in Programs.Where(row => IsWanted(row.Name)))
        {
            File.WriteAllText(ModelFile, text());
            Compare(name, [ModelFile], answer);
        }

        Console.WriteLine("\n| Problem | Nodes | Nodes, scrambled | Ratio |\n|---|---|---|---|");
        foreach (var (problem, answer) in Scrambled.Where(row => IsWanted(row.Problem)))
            CompareScrambled(problem, answer);
    }

    private bool IsWanted(string row) => row.Contains(only, StringComparison.Ordinal);

    private OwnRun Solve(string[] problem, string answer) =>
        OwnRun.Of(Checkout.Launcher, problem, answer, Path.Join(folder, "run"));

    private void Compare(string name, string[] problem, string answer)
    {
        var ours = Solve(problem, answer);
        var order = double.Parse((string)ours.Result["groupOrder"]!, CultureInfo.InvariantCulture);
        var scip = Peer.HasScip ? Peer.Scip(ModelFile, exact: false, cap).Cell(answer) : "not run";
        var cpSat = Peer.CpSat(ModelFile, cap).Cell(answer);
        Console.WriteLine($"| {name} | {answer} | {order:0.0e0} | {ours.Usage} | {ours.Nodes:N0} | {cpSat} | {scip} |");
    }

    private void CompareScrambled(string problem, string answer)
    {
        var source = Solve(problem.Split(' '), answer);
        Usage.Of(Checkout.Launcher, ["export", .. problem.Split(' '), "--output", ModelFile]);
        File.WriteAllText(ModelFile, ScrambledModel.Lp(Problem.Load(ModelFile).Model, seed: 1));
        var scrambled = Solve([ModelFile], answer);
        var ratio = (double)scrambled.Nodes / source.Nodes;
        Console.WriteLine($"| {problem} | {source.Nodes:N0} | {scrambled.Nodes:N0} | {ratio:0.0} |");
    }
}
