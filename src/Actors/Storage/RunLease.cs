using System.Data.Common;
using Npgsql;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Storage;

/// <summary>
/// The first host's hold on a run in PostgreSQL, which keeps a second cluster from forming. The lock dies with its
/// connection, so after an outage it is taken again. Should another first host get in between, its session is the later
/// one: this host's evidence is then refused, and <see cref="Keep"/> throws.
/// </summary>
internal sealed class RunLease : IDisposable
{
    public const string TakenOver = "Another first host has taken the run over.";

    // The server needs a moment to notice that a killed holder has gone.
    private const int LockTries = 10;
    private static readonly TimeSpan LockPause = TimeSpan.FromMilliseconds(200);

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly PostgresDatabase database;
    private DbConnection? connection;

    private RunLease(PostgresDatabase database, DbConnection connection)
    {
        this.database = database;
        this.connection = connection;
    }

    public static RunLease Acquire(PostgresDatabase database)
    {
        for (var tries = 0; tries < LockTries; tries++, Thread.Sleep(LockPause))
        {
            if (database.TryLock() is { } connection)
                return new RunLease(database, connection);
        }

        throw new RunRefusedException(
            $"Another process is already running this problem on {database.Name}. To help it, use join.");
    }

    /// <summary>Blocks until it is cancelled, and throws if the hold is lost for good.</summary>
    public void Keep(long session, JournalHealth health, CancellationToken cancellation)
    {
        var store = new RunStore(database);
        while (!cancellation.WaitHandle.WaitOne(Interval))
            health.Retry(() => Renew(store, session), cancellation);
    }

    public void Dispose() => Interlocked.Exchange(ref connection, null)?.Dispose();

    private void Renew(RunStore store, long session)
    {
        try
        {
            connection?.Execute("SELECT 1");
        }
        catch (Exception error) when (error is DbException or InvalidOperationException)
        {
            Dispose();
        }

        if (connection is not null)
            return;
        connection = database.TryLock();
        if (store.Leader()?.Id != session)
            throw new RunFailedException(TakenOver);
        if (connection is null)
            throw new NpgsqlException("The run's lock is still held by a broken connection.", new IOException());
    }
}
