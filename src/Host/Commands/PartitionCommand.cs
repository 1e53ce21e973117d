using System.CommandLine;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Host.Running;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Export;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Processes;
using Runs = Symbreak.Actors.Runs.Run;

namespace Symbreak.Host.Commands;

internal sealed class PartitionCommand()
    : Verb("partition", "Split a problem to a depth, and write the open leaves for other solvers.")
{
    public override IReadOnlyList<string> Examples =>
    [
        "partition chvatal-sat n=7 --oracle sat --timeout 1 --max-depth 20 --output leaves",
        "partition turan n=9 --max-depth 8 --format lp --output leaves",
    ];

    public override IReadOnlyList<Argument> Arguments => ProblemArguments.All;

    public override IReadOnlyList<Setting> Accepts =>
    [
        Settings.Output, Settings.Format, Settings.Run, .. ProblemArguments.Accepts, .. RunSession.Accepts, .. Engines.OfRun,
        OracleFlags.SoFar,
    ];

    public override async Task<ExitCode> Run(Invocation invocation)
    {
        var output = invocation.Require(Settings.Output);
        var engine = Engines.Describe(invocation, RunKind.Partition);
        if (invocation.Get(OracleFlags.MaxDepth) is null)
            throw new UsageException("partition needs --max-depth N.");
        CheckOutput(invocation, output);
        var problem = await ProblemArguments.LoadInTime(invocation);
        if (!problem.Model.Variables.Any(OracleTree.IsWorthAFork))
            invocation.Warn(["A partition branches on 0/1 variables, and this model has none. It stays in one piece."]);
        var soFar = invocation.Get(OracleFlags.SoFar);
        var ending = await RunEnding.Of(
            invocation,
            problem.Source,
            RunKind.Partition,
            invocation.Get(Settings.Run) ?? Path.Combine(output, "run"),
            (settings, engines, stopping) =>
                Runs.StartAsync(problem, RunKind.Partition, engine, settings with { SoFar = soFar }, engines, stopping));
        return Print(invocation, ending);
    }

    /// <summary>Prints the ending and, if the run was stopped, how to get the leaves that it has.</summary>
    public static ExitCode Print(Invocation invocation, RunEnding ending)
    {
        var code = ending.Print(invocation);
        if (code == ExitCode.Stopped && ending.Result.Certificate is null && new RunFolder(ending.Folder).HoldsRun)
        {
            var output = invocation.Get(Settings.Output) ?? "leaves";
            var format = invocation.FlagsAmong([Settings.Format]);
            string[] words = ["resume", Phrases.ShortPath(ending.Folder), "--so-far", "--output", output, .. format];
            Console.Error.WriteLine($"Or write the leaves so far with: {Phrases.Command(words)}");
        }

        return code;
    }

    public static void CheckOutput(Invocation invocation, string output)
    {
        if (File.Exists(output))
            throw new UsageException($"{output} is a file. Name a folder for the leaves.");
        if (invocation.Get(Settings.Format) is not (null or "cnf" or "lp"))
            throw new UsageException("The leaves of a partition are written as --format cnf or lp.");
    }

    /// <summary>Writes a certificate's leaves, and gives the result with the manifest as its certificate.</summary>
    public static RunResult Publish(
        Invocation invocation, string run, RunResult result, string output, CancellationToken cancellation)
    {
        var oracle = new EngineChoice(RunFolder.Existing(run).ReadDefinition()!.Engine).Oracle;
        var format = (invocation.Get(Settings.Format) ?? (oracle == "scip" ? "lp" : "cnf")) == "lp"
            ? LeafFormat.Lp
            : LeafFormat.Cnf;
        var options = new CheckOptions { DratChecker = DratTrim.Find(), Cancellation = cancellation };
        var verdict = PartitionWriter.Write(result.Certificate!, output, format, options);
        return verdict.Status == VerdictStatus.Invalid
            ? throw new RunFailedException($"{Phrases.ShortPath(result.Certificate!)} no longer checks: {verdict.Cause}")
            : result with { Certificate = Path.GetFullPath(Path.Combine(output, Partition.ManifestName)) };
    }
}
