using System.Diagnostics.Metrics;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Runs;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

public sealed class LocalRunTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public async Task Seeded_problems_agree_with_brute_force()
    {
        foreach (var seed in Enumerable.Range(0, 16))
        {
            var problem = RandomProblems.Generate(seed);
            var expected = BruteForce.Solve(problem);
            var solved = await Bench.Start(problem, RunKind.Solve, bench.Settings with { Folder = bench.PathOf($"solve{seed}") });
            var listed =
                await Bench.Start(problem, RunKind.Enumerate, bench.Settings with { Folder = bench.PathOf($"list{seed}") });

            Assert.Equal(
                (seed, expected.Status, expected.Optimum, true),
                (seed, solved.Status.ToString().ToLowerInvariant(), solved.Value, solved.Certified));
            Assert.Equal(
                (seed, solved.Status, expected.Classes, expected.Labelled),
                (seed, listed.Status, listed.Classes.Value, (long)listed.Labelled.Value));
            var families = Run.ReadClasses(bench.PathOf($"list{seed}"))
                .SelectMany(found => BruteForce.ClassOf(problem.Model.Ground, found.Canonical));
            Assert.Equal(expected.Families.Select(family => $"{family}").Order(), families.Select(family => $"{family}").Order());
        }
    }

    [Fact]
    public async Task A_finished_run_answers_again_without_an_engine_and_its_nodes_can_be_read()
    {
        var problem = Bench.Load("turan", ("n", 7));
        var first = await Bench.Start(problem, RunKind.Enumerate, bench.Settings);
        var again =
            await Run.ResumeAsync(bench.Settings, (_, _, _) => throw new InvalidOperationException("No engine is needed."));

        Assert.Equal((RunVerdict.Optimal, 23, 4, true), (first.Status, first.Value, first.Classes, first.Certified));
        Assert.Equivalent(
            (first.Value, first.Labelled.ToString(), first.Nodes, first.Certificate),
            (again.Value, again.Labelled.ToString(), again.Nodes, again.Certificate));
        Assert.Equal(first.Witness.Values, again.Witness.Values);
        Assert.Equal([new HostProgress("local", first.Nodes)], again.Hosts);
        Assert.Equal((false, RunPhase.Finished), (Run.Status(bench.Folder).Live, Run.Status(bench.Folder).Progress.Phase));

        var nodes = Run.ReadNodes(bench.Folder).ToList();
        Assert.Equal([0L, 1L], nodes.Where(node => node.Parent is null).Select(node => node.Id));
        Assert.Equal(first.Nodes, nodes.Sum(node => node.Nodes));
        Assert.All(nodes, node => Assert.Equal(node.Children, nodes.Count(child => child.Parent == node.Id)));
        Assert.Contains(nodes, node => node.Node.Depth > 2);
    }

    [Fact]
    public async Task A_lost_certificate_is_made_again_from_the_journal()
    {
        var problem = Bench.Load("turan", ("n", 6));
        File.WriteAllText((await Bench.Start(problem, RunKind.Solve, bench.Settings)).Certificate, "spoilt");
        Assert.False(Run.Status(bench.Folder).Result.Certified);

        var engine = new ChoppedEngine(problem);
        var result = await Bench.Start(problem, RunKind.Solve, bench.Settings, engine);

        Assert.Equal((14, 0), (Checker.Check(result.Certificate).Value, engine.Attempts));
    }

    [Fact]
    public async Task A_root_that_preparing_settles_is_stored_like_any_other()
    {
        var problem = Bench.Graphs(5);
        var result = await Bench.Start(problem, RunKind.Enumerate, bench.Settings, new PreparesEverything(problem));

        Assert.Equal((34, true), (result.Classes, result.Certified));
        Assert.Equal(
            (Node.Root.Depth, result.Nodes), Run.ReadNodes(bench.Folder).Select(node => (node.Node.Depth, node.Nodes)).Single());
        Assert.Equal(34, Run.ReadClasses(bench.Folder).Count());
    }

    [Fact]
    public async Task An_idle_worker_gets_work_long_before_the_slice_ends()
    {
        var problem = Bench.Graphs(5);
        var engine = new ChoppedEngine(problem)
        {
            Before = (number, control) => SpinWait.SpinUntil(() => number > 1 || control.ShouldYield),
        };

        var result = await Bench.Start(problem, RunKind.Enumerate, bench.Settings with { Slice = TimeSpan.FromHours(1) }, engine);

        Assert.Equal(34, result.Classes);
        Assert.InRange(engine.Workers, 1, 2);
    }

    [Fact]
    public async Task A_live_run_shows_its_pools_and_refuses_a_second_process()
    {
        using var stop = new CancellationTokenSource();
        var problem = Bench.Graphs(6);
        var engine =
            new ChoppedEngine(problem) { Before = (number, control) => control.Stopping.WaitHandle.WaitOne(number > 5 ? -1 : 0) };
        var running =
            Bench.Start(problem, RunKind.Enumerate, bench.Settings with { Workers = 3, Canonicalizers = 7 }, engine, stop.Token);

        await Bench.Until(
            () => new RunFolder(bench.Folder).HoldsRun
                && Run.Status(bench.Folder).Progress is { DurableNodes: 5, Hosts: [{ Load.Solvers.BusyShare: > 0.3 }] });
        var status = Run.Status(bench.Folder);
        var load = status.Progress.Hosts[0].Load;
        Assert.Equal(
            (true, RunVerdict.Unfinished, 3, 7),
            (status.Live, status.Result.Status, load.Solvers.Size, load.Canonicalizers.Size));
        Assert.Contains(("symbreak.pool.size", 7), Gauges());
        Assert.Equal(5, Run.ReadNodes(bench.Folder).Count());
        var refusal =
            await Assert.ThrowsAsync<RunRefusedException>(() => Bench.Start(problem, RunKind.Enumerate, bench.Settings));
        Assert.Contains("Another process", refusal.Message, StringComparison.Ordinal);

        await stop.CancelAsync();
        await Assert.ThrowsAsync<RunStoppedException>(() => running);
        Assert.False(Run.Status(bench.Folder).Live);
    }

    [Theory]
    [InlineData("sperner", 4, false, "test", "its parameters are n=3")]
    [InlineData("antichains", 3, false, "test", "text has changed")]
    [InlineData("sperner", 3, true, "test", "started with solve")]
    [InlineData("sperner", 3, false, "other", "solver settings are 'test'")]
    public async Task A_changed_request_is_refused_with_the_reason(
        string name, int n, bool enumerate, string engine, string reason)
    {
        await Bench.Start(Bench.Load("sperner", ("n", 3)), RunKind.Solve, bench.Settings);

        var refusal = await Assert.ThrowsAsync<RunRefusedException>(() => Run.StartAsync(
            Bench.Load(name, ("n", n)), enumerate ? RunKind.Enumerate : RunKind.Solve, engine, bench.Settings, (problem, _, _) =>
                new ChoppedEngine(problem)));

        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(3, Run.Status(bench.Folder).Result.Value);
    }

    private static List<(string, double)> Gauges()
    {
        List<(string, double)> values = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == HostMetrics.MeterName)
                listener.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<double>((instrument, value, _, _) => values.Add((instrument.Name, value)));
        listener.Start();
        listener.RecordObservableInstruments();
        return values;
    }

    private sealed class PreparesEverything(Problem problem) : IEngine
    {
        public Preparation Prepare(Goal goal, IAttemptControl control)
        {
            using var worker = new SearchEngine(problem.Model, new SearchSettings()).CreateWorker([]);
            return new Preparation([], Root: worker.Attempt(Subproblem.Root, goal, control));
        }

        public IWorker CreateWorker(byte[] lemmas) => throw new InvalidOperationException("No worker is needed.");
    }
}
