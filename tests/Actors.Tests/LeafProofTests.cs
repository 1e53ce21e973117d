using Symbreak.Actors.Runs;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Oracles;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Drat;

namespace Symbreak.Actors.Tests;

/// <summary>Proofs that are bad when they arrive, or that go missing from the run's folder.</summary>
public sealed class LeafProofTests : IDisposable
{
    private static readonly Problem Turan = Bench.Load("turan", ("n", 5));

    private readonly Bench bench = new();

    private string[] Proofs => Directory.GetFiles(Path.Combine(bench.Folder, Checker.ProofFolderName));

    public void Dispose() => bench.Dispose();

    [SkippableFact]
    public async Task A_leaf_whose_proof_is_bad_on_arrival_is_solved_again()
    {
        var spoilt = 0;
        await Start(RunKind.Solve, bench.Settings, new StrictDrat(), proof =>
        {
            if (Interlocked.Increment(ref spoilt) <= 2)
                File.WriteAllText(proof, "d 1 2 3 4 5 6 0\n");
        });

        Assert.Equal(spoilt - 2, Proofs.Length);
        AssertCertified();
    }

    [SkippableFact]
    public async Task A_checker_that_crashes_fails_the_run_and_stores_no_leaf()
    {
        await Assert.ThrowsAsync<RunFailedException>(() => Start(RunKind.Solve, bench.Settings, new CrashingChecker()));

        Assert.False(Directory.Exists(Path.Combine(bench.Folder, Checker.ProofFolderName)));
        Assert.Empty(Directory.GetFiles(Path.Combine(bench.Folder, "scratch")));
    }

    [Theory]
    [InlineData(ProofFormat.Vipr, true)]
    [InlineData(ProofFormat.Vipr, false)]
    [InlineData(ProofFormat.Drat, false)]
    public async Task A_library_oracles_proof_is_checked_when_it_arrives(ProofFormat format, bool written)
    {
        var options = new ProverOptions { Oracle = new Forger(new ProofFile(format, bench.PathOf("forged")), written) };

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => Prover.SolveAsync(Turan, bench.Folder, options));

        Assert.Contains("no valid proof", failure.Message, StringComparison.Ordinal);
        Assert.Empty(Run.ReadNodes(bench.Folder));
    }

    [SkippableTheory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, -1)]
    public async Task Only_what_rests_on_a_lost_proof_is_done_again(bool enumerate, int which)
    {
        var kind = enumerate ? RunKind.Enumerate : RunKind.Solve;
        var first = await Start(kind, bench.Settings, new StrictDrat());
        var before = Proofs.OrderBy(File.GetLastWriteTimeUtc).ToList();
        File.Delete(which < 0 ? before[^1] : before[0]);
        var nodes = Run.ReadNodes(bench.Folder).ToList();

        var second = await Start(kind, bench.Settings, new StrictDrat());

        Assert.Equal((7, first.Classes, first.Labelled), (second.Value, second.Classes, second.Labelled));
        AssertCertified();
        var kept = Run.ReadNodes(bench.Folder).Count(node => nodes.Exists(old => (old.Id, old.Start) == (node.Id, node.Start)));
        var dropped = enumerate && which == 0 ? nodes.SkipWhile(node => node.Id != TreePlan.Listing).Count() : 0;
        Assert.Equal(nodes.Count - 1 - dropped, kept);
    }

    [SkippableFact]
    public async Task A_false_refutation_that_hid_every_solution_is_put_right()
    {
        var forger = new Forger(new ProofFile(ProofFormat.Drat, bench.PathOf("forged")), written: true);
        var gullible =
            new OracleEngine(Turan, forger, new OracleSettings(), new OracleFiles(bench.Folder), new GullibleChecker());
        Skip.If(Programs.Find("drat-trim") is not null, "drat-trim would refuse the forgery at the last check.");
        Assert.Equal(RunVerdict.Infeasible, (await Bench.Start(Turan, RunKind.Enumerate, bench.Settings, gullible)).Status);
        File.Delete(Proofs.Single());

        var result = await Start(RunKind.Enumerate, bench.Settings, new StrictDrat());

        Assert.Equal((7, BruteForce.Solve(Turan).Classes), (result.Value, result.Classes));
        AssertCertified();
    }

    [SkippableFact]
    public async Task A_run_in_PostgreSQL_changes_its_timeout_under_its_old_name_and_solves_a_leaf_again()
    {
        Skip.IfNot(PostgresServer.IsInstalled, "PostgreSQL is not installed.");
        using var server = new PostgresServer();
        var settings = bench.Settings with { Journal = server.NewDatabase() };
        await Start(RunKind.Solve, settings, new StrictDrat(), engine: "oracle=sat timeout=60 proofs");
        var folder = new RunFolder(bench.Folder);
        var name = folder.ReadDefinition().Fingerprint();
        File.Delete(Proofs[0]);

        var clustered = settings with { Listen = FormattableString.Invariant($"127.0.0.1:{PostgresServer.FreePort()}") };
        await Start(RunKind.Solve, clustered, new StrictDrat(), engine: "oracle=sat timeout=30 proofs");

        AssertCertified();
        using var database = OpenRun.Peek(folder, settings.Journal);
        RunDefinition[] copies = [folder.ReadDefinition(), RunDefinition.Parse(new Storage.RunStore(database).Definition(), "")];
        Assert.All(copies, copy => Assert.Equal(name, copy.Fingerprint()));
        Assert.All(copies, copy => Assert.Equal("oracle=sat timeout=30 proofs", copy.CurrentEngine));
    }

    [SkippableFact]
    public async Task Proofs_made_in_sessions_after_the_first_hosts_are_asked_for_and_not_made_again()
    {
        await Start(RunKind.Solve, bench.Settings, new StrictDrat());
        File.Delete(Proofs[0]);
        var settled = Run.ReadNodes(bench.Folder).Count();
        var folder = new RunFolder(bench.Folder);
        using var run = OpenRun.Open(folder, folder.ReadDefinition(), bench.Settings, default);
        using var stop = new RunStop(bench.Settings, default);
        var engine = new OracleEngine(Turan, new CpSatOracle(), new OracleSettings(), new OracleFiles(bench.Folder));
        var lead = new Leadership(run, Turan, engine, bench.Settings, Listener: null, stop);
        var review = new LeafReview(lead, new TreePlan(RunKind.Solve, Turan.Model.Objective, lead.Incumbent), engine);

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => review.ReopenFaultyLeavesAsync(session: 0));

        Assert.Contains("other hosts' folders", failure.Message, StringComparison.Ordinal);
        Assert.Equal(settled, run.Store.Tree().Count());
    }

    private void AssertCertified()
    {
        var verdict = Checker.Check(Run.CertificateOf(bench.Folder), new CheckOptions { DratChecker = new StrictDrat() });
        Assert.Equal((null, 7, true), (verdict.Cause, verdict.Value, verdict.Certified));
    }

    private Task<RunResult> Start(
        RunKind kind, RunSettings settings, IDratChecker checker, Action<string> onProof = null, string engine = "test")
    {
        Skip.If(Programs.Find("cadical") is null, "cadical is not on PATH.");
        var files = new OracleFiles(bench.Folder);
        var oracle = new SplitsTwice(new SatOracle("cadical", keepProofs: true, files), onProof);
        var controls = new OracleSettings { Timeout = TimeSpan.FromMinutes(1) };
        var decider = new OracleEngine(Turan, oracle, controls, files, checker);
        return Run.StartAsync(Turan, kind, engine, settings with { Workers = 1 }, (_, _, _) => decider);
    }

    private sealed class SplitsTwice(IOracle oracle, Action<string> onProof) : IOracle
    {
        public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation)
        {
            var splits = timeout is not null && problem.Path.Count < 2;
            var answer = splits ? OracleAnswer.Unknown : oracle.Solve(problem, timeout, cancellation);
            if (answer.Proof is { } proof)
                onProof?.Invoke(proof.Path);
            return answer;
        }
    }

    private sealed class Forger(ProofFile proof, bool written) : IOracle
    {
        public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation)
        {
            if (written)
                File.WriteAllText(proof.Path, "VER 1.0\n");
            return OracleAnswer.Refuted(proof);
        }
    }

    private sealed class CrashingChecker : IDratChecker
    {
        public DratRun Run(string formula, string proof, Action<string> onLine, CancellationToken cancellation) => new(139, "");
    }

    private sealed class GullibleChecker : IDratChecker
    {
        public DratRun Run(string formula, string proof, Action<string> onLine, CancellationToken cancellation)
        {
            onLine("s VERIFIED");
            return new DratRun(0, "");
        }
    }
}
