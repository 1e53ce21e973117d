using System.Diagnostics;
using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;

namespace Symbreak.Actors.Clustering;

/// <summary>
/// Finds, in the journal's database, the run that a joining host was pointed to. Hosts may be started in any order.
/// </summary>
internal static class RunFinder
{
    /// <summary>How long a finished run at the address is passed over, in case a new one is just starting there.</summary>
    private static readonly TimeSpan FinishedWait = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    public static PostgresDatabase Find(IReadOnlyList<Endpoint> addresses, RunSettings settings, CancellationToken cancellation)
    {
        var url = JournalUrl.Parse(settings.Journal!);
        using var anyRun = new PostgresDatabase(url, new string('0', 16));
        var health = new JournalHealth(anyRun, settings.Patience, settings.Log);
        var clock = Stopwatch.StartNew();
        for (var told = false; ; told = true)
        {
            var runs = health.Retry(
                () => PostgresDatabase.FingerprintsAt(url).ConvertAll(name => Describe(url, name, addresses)), cancellation);
            if (runs.Find(run => run.Live && run.Named).Fingerprint is { } live)
                return new PostgresDatabase(url, live);
            if (clock.Elapsed > FinishedWait && runs.FindAll(run => run.Named) is [_, ..] named
                && named.TrueForAll(run => run.Searched))
                return new PostgresDatabase(url, named[0].Fingerprint);
            if (clock.Elapsed > settings.Patience)
                throw new RunFailedException(
                    $"No run in {anyRun.Name} has a host at {string.Join(" or ", addresses)}. Is the first host running?");
            if (!told)
                settings.Log.Information("Waiting for a run to start at {Addresses:l}", string.Join(" or ", addresses));
            cancellation.WaitHandle.WaitOne(Interval);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static (string Fingerprint, bool Named, bool Live, bool Searched) Describe(
        JournalUrl url, string fingerprint, IReadOnlyList<Endpoint> addresses)
    {
        using var database = new PostgresDatabase(url, fingerprint);
        var sessions = new RunStore(database).Sessions();
        var current = sessions.Skip(sessions.FindLastIndex(session => session.Leads)).ToList();
        var named = current.Select(session => session.Address).Where(address => address != Session.Local).Distinct()
            .Any(address => addresses.Any(Endpoint.Parse(address).IsSameAs));
        return (fingerprint, named, database.IsLocked(), current is [{ Searched: true }, ..]);
    }
}
