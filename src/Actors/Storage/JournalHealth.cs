using System.Data.Common;
using System.Diagnostics;
using Serilog;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Storage;

/// <summary>
/// Decides whether to wait for a failing database. A server may come back; a local file that fails will not mend itself.
/// </summary>
internal sealed class JournalHealth(Database database, TimeSpan patience, ILogger log)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly Lock gate = new();
    private (long First, long Last)? eventFailures;

    /// <summary>Repeats the call until it works, the patience runs out, or the wait is cancelled.</summary>
    public T Retry<T>(Func<T> call, CancellationToken cancellation)
    {
        long? since = null;
        while (true)
        {
            try
            {
                return call();
            }
            catch (Exception error) when (StorageFailures.Is(error))
            {
                var tired = since is { } start && Stopwatch.GetElapsedTime(start) > patience;
                if (!database.MayRecover || !StorageFailures.MayPass(error) || tired)
                    throw Failure(error);
                if (since is null)
                    log.Warning("Waiting for {Journal:l}: {Cause:l}", database.Name, StorageFailures.CauseOf(error));
                since ??= Stopwatch.GetTimestamp();
                cancellation.WaitHandle.WaitOne(Pause);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    public void Retry(Action call, CancellationToken cancellation) => Retry(
        () =>
        {
            call();
            return true;
        }, cancellation);

    /// <summary>For a call that cannot be repeated.</summary>
    public T Once<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (StorageFailures.Is(error))
        {
            throw Failure(error);
        }
    }

    /// <summary>
    /// Notes that an actor could not read or write its event. Null while the coordinator's reminders may still succeed.
    /// </summary>
    public RunFailedException? EventFailed(Exception error)
    {
        database.PluginFailed();
        lock (gate)
        {
            var now = Stopwatch.GetTimestamp();
            if (eventFailures is not { } earlier || Stopwatch.GetElapsedTime(earlier.Last) > patience)
            {
                log.Warning(
                    "An event could not be read or written in {Journal:l}: {Cause:l}",
                    database.Name, StorageFailures.CauseOf(error));
                earlier = (now, now);
            }

            eventFailures = (earlier.First, now);
            var broken = !database.MayRecover && error.GetBaseException() is DbException;
            return broken || Stopwatch.GetElapsedTime(earlier.First) > patience ? Failure(error) : null;
        }
    }

    public void EventStored()
    {
        lock (gate)
            eventFailures = null;
    }

    public RunFailedException Failure(Exception error) =>
        new($"Cannot use {database.Name}: {StorageFailures.CauseOf(error)}", error);
}
