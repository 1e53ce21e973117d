using Symbreak.Actors.Clustering;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

/// <summary>
/// Real clusters inside one process. The first host holds each attempt until it is let go, so the tests set the pace.
/// </summary>
public sealed class ClusterTests(PostgresServer server) : IClassFixture<PostgresServer>, IDisposable
{
    private readonly Bench bench = new();
    private readonly ManualResetEventSlim letGo = new();
    private string journal;

    public void Dispose()
    {
        letGo.Dispose();
        bench.Dispose();
    }

    [SkippableFact]
    public async Task Hosts_share_work_and_incumbents_and_one_that_is_stopped_hands_back_its_frontier()
    {
        var problem = Bench.Load("turan", ("n", 8));
        var known = await Bench.Start(
            problem, RunKind.Solve, bench.Settings with { Folder = bench.PathOf("known") }, new ChoppedEngine(problem, 1000));
        var (first, second, third) = (Host("first"), Host("second"), Host("third") with { Workers = 3 });
        var seen = new TaskCompletionSource();
        var leading = Bench.Start(problem, RunKind.Solve, first, Held(problem, control =>
        {
            if (control.Incumbent is { } solution && problem.Model.Objective.ValueAt(solution.Values.AsSpan()) == 36)
                seen.TrySetResult();
        }));
        using var leave = new CancellationTokenSource();
        var offering = new ChoppedEngine(problem)
        {
            Before = (_, control) =>
            {
                control.Offer(new Solution([.. known.Values]));
                control.Stopping.WaitHandle.WaitOne();
            },
        };
        var leaving = Join(first, second, offering, leave.Token);

        await seen.Task.WaitAsync(TimeSpan.FromMinutes(2));
        await Bench.Until(() => offering.Attempts > 0);
        await leave.CancelAsync();
        await Assert.ThrowsAsync<RunStoppedException>(() => leaving);
        var late = new ChoppedEngine(problem, 20);
        var staying = Join(first, third, late);
        await Bench.Until(() => late.Attempts > 0);
        letGo.Set();

        var result = await leading;
        Assert.Equal((36, true), (result.Value, result.Certified));
        Assert.Equal(
            new[] { first.Listen, second.Listen, third.Listen }.Order(StringComparer.Ordinal),
            result.Hosts.Select(host => host.Address));
        Assert.True((await staying).Nodes > 0);
    }

    [SkippableFact]
    public async Task A_host_that_joins_searches_under_the_group_that_the_first_found()
    {
        var problem = Bench.TwoSidonSets;
        var first = Host("first");
        var leading = Bench.Start(problem, RunKind.Solve, first, Held(problem, findsGroup: true));
        var joined = new ChoppedEngine(problem, 20);
        var joining = Join(first, Host("second"), joined);
        await Bench.Until(() => joined.Attempts > 0);
        letGo.Set();

        var result = await leading;
        Assert.Equal((12, true, 2 * 322_560), (result.Value, result.Certified, result.Symmetries.Order));
        Assert.True((await joining).Nodes > 0);
    }

    [SkippableFact]
    public async Task Only_a_host_with_the_key_and_the_version_can_join()
    {
        var (key, otherKey) = (bench.PathOf("key"), bench.PathOf("other key"));
        ClusterKey.Generate(key);
        ClusterKey.Generate(otherKey);
        var problem = Bench.Graphs(5);
        var first = Host("first") with { KeyFile = key };
        var engine = Held(problem);
        var leading = Bench.Start(problem, RunKind.Enumerate, first, engine);
        await Bench.Until(() => engine.Attempts > 0);
        using var database = new PostgresDatabase(JournalUrl.Parse(journal), Run.Status(first.Folder).Definition.Fingerprint());

        Assert.Contains("not the cluster's key", await Refusal(first, otherKey), StringComparison.Ordinal);
        Assert.Contains("needs its key", await Refusal(first, null), StringComparison.Ordinal);
        PostgresServer.Execute(journal, $"UPDATE {database.Schema}.sessions SET version = '0.9.0'");
        Assert.Contains("version 0.9.0", await Refusal(first, key), StringComparison.Ordinal);
        PostgresServer.Execute(journal, $"UPDATE {database.Schema}.sessions SET version = '{Session.ThisVersion}'");

        // Without the look at the database that gives those reasons, it is the transport that keeps them out.
        await using var wrongKey = await Knock(first, database, otherKey, session: 101);
        await using var noKey = await Knock(first, database, null, session: 102);
        var welcome = new ChoppedEngine(problem);
        var joining = Join(first, Host("second") with { KeyFile = key }, welcome);
        await Bench.Until(() => welcome.Attempts > 0);
        Assert.False(wrongKey.IsAdmitted || noKey.IsAdmitted);
        letGo.Set();

        Assert.Equal(34, (await leading).Classes);
        await joining;
    }

    [SkippableFact]
    public async Task A_host_that_finds_no_run_gives_up_and_says_so()
    {
        var failure = await Assert.ThrowsAsync<RunFailedException>(
            () => Join(Host("absent"), Host("second") with { Patience = TimeSpan.FromSeconds(1) }, null));

        Assert.Contains("Is the first host running?", failure.Message, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("0.0.0.0:PORT", true, "needs --key")]
    [InlineData("127.0.0.1:PORT", false, "needs --journal")]
    [InlineData("127.0.0.1", true, "HOST:PORT")]
    public async Task Unsafe_or_incomplete_settings_are_refused_before_anything_is_opened(
        string listen, bool withJournal, string reason)
    {
        var settings =
            Host("first") with { Listen = listen.Replace("PORT", $"{PostgresServer.FreePort()}", StringComparison.Ordinal) };

        var refusal = await Assert.ThrowsAsync<RunRefusedException>(
            () => Bench.Start(Bench.Graphs(4), RunKind.Solve, withJournal ? settings : settings with { Journal = null }));

        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
        Assert.False(Path.Exists(settings.Folder));
    }

    private static Task<HostProgress> Join(
        RunSettings first, RunSettings settings, IEngine engine, CancellationToken stop = default) =>
        Run.JoinAsync([first.Listen], settings, (_, _, _) => engine, stop);

    private async Task<string> Refusal(RunSettings first, string key) =>
        (await Assert.ThrowsAsync<RunRefusedException>(() => Join(first, Host("refused") with { KeyFile = key }, null))).Message;

    private Task<HostSystem> Knock(RunSettings first, Database database, string key, long session)
    {
        var name = ClusterSeat.NameOf(Run.Status(first.Folder).Definition.Id, leader: 1);
        var seat = new ClusterSeat(Listener.From(Host("stranger") with { KeyFile = key }), name, Endpoint.Parse(first.Listen));
        return HostSystem.StartAsync(database, session, seat, Serilog.Core.Logger.None);
    }

    /// <summary>An engine whose attempts wait until the test lets go, or until another host wants work.</summary>
    private ChoppedEngine Held(Problem problem, Action<IAttemptControl> watch = null, bool findsGroup = false) => new(problem, 3)
    {
        FindsGroup = findsGroup,
        Before = (_, control) =>
        {
            while (!letGo.Wait(20) && !control.ShouldYield)
                watch?.Invoke(control);
        },
    };

    private RunSettings Host(string name)
    {
        Skip.IfNot(PostgresServer.IsInstalled, "PostgreSQL is not installed.");
        return bench.Settings with
        {
            Folder = bench.PathOf(name),
            Workers = 1,
            Slice = TimeSpan.FromHours(1),
            Journal = journal ??= server.NewDatabase(),
            Listen = $"127.0.0.1:{PostgresServer.FreePort()}",
        };
    }
}
