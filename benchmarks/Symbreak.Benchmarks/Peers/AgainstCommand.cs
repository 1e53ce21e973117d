using System.CommandLine;

namespace Symbreak.Benchmarks.Peers;

/// <summary>Times this checkout beside another build, in turns, so that a drift of the machine meets both alike.</summary>
internal static class AgainstCommand
{
    private static readonly (string Problem, string Answer)[] HardRows =
    [
        ("covering n=10 k=5 t=3", "17"),
        ("sunflower-free n=7", "29"),
        ("union-free n=7", "44"),
        ("turan n=10", "75"),
        ("frankl n=10", "infeasible"),
        ("frankl n=11", "infeasible"),
        ("covering n=10 k=5 t=4", "51"),
        ("chvatal n=9", "infeasible"),
    ];

    public static Command Create()
    {
        var other = new Argument<string>("SYMBREAK") { Description = "The other build's executable." };
        var hard = new Option<bool>("--hard") { Description = "The hard cases, in place of the rows beside other solvers." };
        var repeats = PeersCommand.RepeatsOption();
        var only = PeersCommand.OnlyOption();
        var command =
            new Command("against", "Compare with another build, such as the last release.") { other, hard, repeats, only };
        command.SetAction(parsed => Run(
            Path.GetFullPath(parsed.GetValue(other)!),
            (parsed.GetValue(hard) ? HardRows : PeersCommand.Rows)
                .Where(row => row.Problem.Contains(parsed.GetValue(only)!, StringComparison.Ordinal)),
            parsed.GetValue(repeats)));
        return command;
    }

    private static void Run(string other, IEnumerable<(string Problem, string Answer)> rows, int repeats)
    {
        var folder = Directory.CreateTempSubdirectory("symbreak-");
        string[] builds = [other, Checkout.Launcher];
        Array.ForEach(builds, build => Usage.Of(build, "--version"));
        Console.WriteLine(
            "| Problem | Other | This | Nodes | Certificate MB | Wall ratio | CPU ratio | Other's `verify` | This `verify` |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (var (problem, answer) in rows)
        {
            var runs = Enumerable.Range(0, repeats).Select(_ => Array.ConvertAll(builds, build => Measure(build))).ToList();
            var (theirs, ours) = (Median(runs.Select(turn => turn[0].Usage)), Median(runs.Select(turn => turn[1].Usage)));
            var nodes = Usage.Median(runs.Select(turn => turn[1].Nodes));
            var bytes = Usage.Median(runs.Select(turn => turn[1].Bytes));
            Console.WriteLine(
                $"| {problem} | {theirs} | {ours} | {nodes:N0} | {bytes / 1e6:0.###} "
                + $"| {ours.Wall / theirs.Wall:0.00} | {ours.Cpu / theirs.Cpu:0.00} "
                + $"| {Usage.Median(runs.Select(turn => turn[0].VerifyCpu)):0.00} "
                + $"| {Usage.Median(runs.Select(turn => turn[1].VerifyCpu)):0.00} |");

            (Usage Usage, long Nodes, long Bytes, double VerifyCpu) Measure(string build)
            {
                var run = OwnRun.Of(build, problem.Split(' '), answer, Path.Join(folder.FullName, "run"));
                return (run.Usage, run.Nodes, new FileInfo(run.Certificate).Length, run.Verify(build).Cpu);
            }
        }

        folder.Delete(recursive: true);
    }

    private static Usage Median(IEnumerable<Usage> usages) => new(
        Usage.Median(usages.Select(usage => usage.Wall)),
        Usage.Median(usages.Select(usage => usage.Cpu)),
        Usage.Median(usages.Select(usage => usage.Megabytes)),
        Output: "");
}
