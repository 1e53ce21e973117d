using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

public sealed class PostgresRunTests : IClassFixture<PostgresServer>, IDisposable
{
    private readonly Bench bench = new();
    private readonly PostgresServer server;

    public PostgresRunTests(PostgresServer server) => this.server = server;

    public void Dispose() => bench.Dispose();

    [SkippableFact]
    public async Task A_run_begun_on_SQLite_is_moved_and_then_continued_from_another_folder()
    {
        var settings = Settings();
        var problem = Bench.Graphs(6);
        using var stop = new CancellationTokenSource();
        var laptop = new ChoppedEngine(problem) { Before = ChoppedEngine.StopAt(60, stop) };
        await Assert.ThrowsAsync<RunStoppedException>(
            () => Bench.Start(problem, RunKind.Enumerate, bench.Settings, laptop, stop.Token));

        Run.Move(settings);
        var elsewhere = settings with { Folder = bench.PathOf("elsewhere") };
        var cluster = new ChoppedEngine(problem);
        var result = await Bench.Start(problem, RunKind.Enumerate, elsewhere, cluster);

        Assert.Equal((156, true), (result.Classes, result.Certified));
        Assert.Equal(laptop.Attempts + cluster.Attempts, Run.ReadNodes(bench.Folder, settings.Journal).Count());
        Assert.Equal(156, Run.ReadClasses(elsewhere.Folder, settings.Journal).Count());
        Assert.All(Directory.GetFiles(bench.PathOf(""), "*", SearchOption.AllDirectories),
            file => Assert.DoesNotContain(PostgresServer.Password, File.ReadAllText(file), StringComparison.Ordinal));
    }

    [SkippableFact]
    public async Task A_move_never_overwrites_another_run_of_the_problem()
    {
        var settings = Settings();
        await Bench.Start(Bench.Graphs(4), RunKind.Enumerate, settings with { Folder = bench.PathOf("other") });
        await Bench.Start(Bench.Graphs(4), RunKind.Enumerate, bench.Settings);

        Assert.Contains(
            "Another run", Assert.Throws<RunRefusedException>(() => Run.Move(settings)).Message, StringComparison.Ordinal);
        Assert.Null(Run.Status(bench.Folder).Definition.Journal);
    }

    [SkippableFact]
    public async Task A_run_outlasts_an_outage_and_still_refuses_a_second_first_host()
    {
        var settings = Settings();
        var problem = Bench.Graphs(6);
        using var gate = new SemaphoreSlim(40);
        var engine = new ChoppedEngine(problem) { Before = (_, control) => gate.Wait(control.Stopping) };
        var running = Bench.Start(problem, RunKind.Enumerate, settings, engine);
        await Bench.Until(() => gate.CurrentCount == 0);

        server.Stop();
        gate.Release(5);
        await Task.Delay(TimeSpan.FromSeconds(2));
        server.Start();
        using var database =
            new PostgresDatabase(JournalUrl.Parse(settings.Journal), Run.Status(bench.Folder).Definition.Fingerprint());
        await Bench.Until(() => Record.Exception(() => Assert.True(database.IsLocked())) is null);
        var refusal = await Assert.ThrowsAsync<RunRefusedException>(
            () => Bench.Start(problem, RunKind.Enumerate, settings with { Folder = bench.PathOf("second") }));
        gate.Release(100_000);

        Assert.Contains("already running", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(156, (await running).Classes);
    }

    [SkippableFact]
    public async Task A_first_host_that_was_replaced_during_an_outage_stops()
    {
        var settings = Settings();
        var problem = Bench.Graphs(5);
        var engine = new ChoppedEngine(problem) { Before = (_, control) => control.Stopping.WaitHandle.WaitOne() };
        var running = Bench.Start(problem, RunKind.Enumerate, settings, engine);
        await Bench.Until(() => engine.Attempts > 0);

        using var database =
            new PostgresDatabase(JournalUrl.Parse(settings.Journal), Run.Status(bench.Folder).Definition.Fingerprint());
        new RunStore(database).BeginSession("rival", leads: true, "");
        PostgresServer.Execute(settings.Journal, "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory'");

        Assert.Equal(RunLease.TakenOver, (await Assert.ThrowsAsync<RunFailedException>(() => running)).Message);
        Assert.Empty(Run.ReadNodes(bench.Folder, settings.Journal));
    }

    [SkippableFact]
    public async Task A_wrong_password_fails_without_being_shown()
    {
        var settings = Settings();
        settings =
            settings with { Journal = settings.Journal.Replace(PostgresServer.Password, "wr0ng", StringComparison.Ordinal) };

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => Bench.Start(Bench.Graphs(4), RunKind.Solve, settings));

        Assert.Contains("password authentication failed", failure.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("wr0ng", failure.ToString(), StringComparison.Ordinal);
    }

    private RunSettings Settings()
    {
        Skip.IfNot(PostgresServer.IsInstalled, "PostgreSQL is not installed.");
        return bench.Settings with { Journal = server.NewDatabase() };
    }
}
