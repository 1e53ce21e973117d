using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

/// <summary>Runs that reach their database through a pooler, or through a list of servers.</summary>
public sealed class PostgresRouteTests(PostgresServer server) : IClassFixture<PostgresServer>, IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [SkippableFact]
    public async Task A_run_through_PgBouncer_holds_its_lock_and_outlasts_an_outage_behind_it()
    {
        Skip.IfNot(PgBouncer.IsInstalled, "PgBouncer is not installed.");
        var direct = server.NewDatabase();
        using var pooler = new PgBouncer(server, "pool_mode = session");

        var result = await RunAround(pooler.Before(direct), async () =>
        {
            using var database = DatabaseAt(direct);
            Assert.True(database.IsLocked());
            server.Stop();
            using var behind = DatabaseAt(pooler.Before(direct) + "?connect_timeout=1");
            var away = Assert.ThrowsAny<Exception>(() => behind.IsLocked());
            server.Start();
            Assert.True(StorageFailures.MayPass(away), away.ToString());
            await Bench.Until(() => Record.Exception(() => Assert.True(database.IsLocked())) is null);
        });

        Assert.Equal((34, true), (result.Classes, result.Certified));
        Assert.Equal(34, Run.ReadClasses(bench.Folder, direct).Count());
        using var finished = DatabaseAt(direct);
        await Bench.Until(() => !finished.IsLocked());
        using var intruder = DatabaseAt(pooler.Before(direct).Replace(PostgresServer.Password, "no", StringComparison.Ordinal));
        Assert.False(StorageFailures.MayPass(Assert.ThrowsAny<Exception>(() => intruder.IsLocked())));
    }

    [SkippableFact]
    public async Task A_pooler_that_does_not_keep_sessions_is_refused_before_anything_is_stored()
    {
        Skip.IfNot(PgBouncer.IsInstalled, "PgBouncer is not installed.");
        var direct = server.NewDatabase();
        using var pooler = new PgBouncer(server, "pool_mode = transaction");

        var failure = await Assert.ThrowsAsync<RunFailedException>(
            () => Bench.Start(Bench.Graphs(4), RunKind.Enumerate, bench.Settings with { Journal = pooler.Before(direct) }));

        Assert.Contains("pool_mode = session", failure.Message, StringComparison.Ordinal);
        Assert.Empty(PostgresDatabase.FingerprintsAt(JournalUrl.Parse(direct)));
    }

    [SkippableFact]
    public async Task A_run_passes_over_a_standby_and_follows_it_when_it_is_promoted()
    {
        Skip.IfNot(PostgresServer.IsInstalled, "PostgreSQL is not installed.");
        using PostgresServer primary = new(), standby = new();
        var direct = primary.NewDatabase();
        standby.Follow(direct);
        var both = direct.Replace("@", $"@127.0.0.1:{standby.Port},", StringComparison.Ordinal);

        var result = await RunAround(both, async () =>
        {
            // A joining host may have only events to write, and so none but the plugin's connections.
            using var joined = DatabaseAt(both);
            Assert.True(joined.IsLocked());
            standby.Replace(primary);
            new JournalHealth(joined, TimeSpan.MaxValue, Serilog.Core.Logger.None).EventFailed(new IOException());
            await Bench.Until(() =>
            {
                using var connection = (Npgsql.NpgsqlConnection)joined.PluginConnections();
                return connection.ConnectionString.Contains($"Port={standby.Port}", StringComparison.Ordinal);
            });
        });

        Assert.Equal((34, true), (result.Classes, result.Certified));
    }

    private PostgresDatabase DatabaseAt(string url) =>
        new(JournalUrl.Parse(url), Run.Status(bench.Folder).Definition.Fingerprint());

    /// <summary>Lists the graphs on five vertices, with the search held up for the interlude.</summary>
    private async Task<RunResult> RunAround(string journal, Func<Task> interlude)
    {
        var problem = Bench.Graphs(5);
        using var gate = new SemaphoreSlim(8);
        var engine = new ChoppedEngine(problem) { Before = (_, control) => gate.Wait(control.Stopping) };
        var running = Bench.Start(problem, RunKind.Enumerate, bench.Settings with { Journal = journal }, engine);
        await await Task.WhenAny(running, Bench.Until(() => gate.CurrentCount == 0));
        try
        {
            await interlude();
        }
        finally
        {
            gate.Release(100_000);
        }

        return await running;
    }
}
