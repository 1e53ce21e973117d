using System.Diagnostics;
using Akka.Actor;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;
using Symbreak.Problems;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Clustering;

/// <summary>
/// A host that lends its workers to a run. Whenever it falls out of the cluster, or the first host is replaced, it
/// starts a new session and joins again, until it has been out for longer than its patience.
/// </summary>
internal sealed class JoiningHost(
    RunStore store, PostgresDatabase database, Listener listener, RunSettings settings, CancellationToken stopping)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LeaderPoll = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan GoodbyeWait = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LeavingWait = TimeSpan.FromSeconds(10);

    private readonly JournalHealth health = new(database, settings.Patience, settings.Log);
    private readonly Stopwatch outside = Stopwatch.StartNew();
    private long nodes;

    public static async Task<HostProgress> RunAsync(
        IReadOnlyList<Endpoint> addresses, Listener listener, RunSettings settings, EngineFactory engines,
        CancellationToken cancellation)
    {
        listener.CheckFree();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        settings.LimitTime(stop);
        try
        {
            using var database = await Dedicated.Run(() => RunFinder.Find(addresses, settings, stop.Token));
            return await new JoiningHost(new RunStore(database), database, listener, settings, stop.Token).WorkAsync(engines);
        }
        catch (OperationCanceledException)
        {
            throw Stopped("This host has left. The run does not depend on it.");
        }
    }

    private static RunStoppedException Stopped(string message) => new(message, new RunResult(RunVerdict.Unfinished));

    private async Task<HostProgress> WorkAsync(EngineFactory engines)
    {
        Admit((await Query(store.Leader))!);
        var definition = await ReadDefinitionAsync();
        var problem = Problem.Compile(definition.Problem);
        var engine = EngineFor(definition);
        try
        {
            outside.Restart();
            while (await AwaitLeaderAsync() is { Searched: false } leader)
            {
                Admit(leader);

                // A first host that has resumed the run may have changed its timeouts.
                if (await ReadDefinitionAsync() is var latest && latest.CurrentEngine != definition.CurrentEngine)
                {
                    using var replaced = engine as IDisposable;
                    definition = latest;
                    engine = EngineFor(definition);
                }

                switch (await ServeAsync(leader, ClusterSeat.NameOf(definition.Id, leader.Id), problem, engine))
                {
                    case { Ending: Ending.Failed } dismissal:
                        throw new RunFailedException($"The run has failed: {dismissal.Cause}");
                    case { Ending: Ending.Stopped }:
                        stopping.ThrowIfCancellationRequested();
                        throw Stopped("The first host has stopped the run.");
                    case { Ending: Ending.Finished }:
                        return new HostProgress(listener.Public.ToString(), nodes);
                }
            }

            return new HostProgress(listener.Public.ToString(), nodes);
        }
        finally
        {
            (engine as IDisposable)?.Dispose();
        }

        IEngine EngineFor(RunDefinition current)
        {
            var made = engines(problem, current.CurrentEngine, Path.GetFullPath(settings.Folder));
            ShortTimeLimit.Warn(made, settings, openDepths: []);
            return made;
        }
    }

    private async Task<RunDefinition> ReadDefinitionAsync() =>
        RunDefinition.Parse((await Query(store.Definition))!, database.Name);

    /// <summary>The transport turns a wrong key away by itself. Looking first gives the user a reason.</summary>
    private void Admit(Session leader)
    {
        if (leader.Version != Session.ThisVersion)
            throw new RunRefusedException(
                $"The first host runs version {leader.Version} and this one {Session.ThisVersion}. They must match.");
        if (leader.KeyDigest != listener.KeyDigest)
        {
            throw new RunRefusedException(
                leader.KeyDigest.Length == 0 ? "This cluster has no key. Leave out --key, or give it to the first host too."
                : listener.Key is null ? "This cluster needs its key. Give the first host's file with --key."
                : "This is not the cluster's key. Give the first host's file with --key.");
        }
    }

    /// <summary>Waits for a first host that is ready for others, or whose search has ended.</summary>
    private async Task<Session> AwaitLeaderAsync()
    {
        while (true)
        {
            var (leader, live, prepared) = await Query(() => (store.Leader()!, database.IsLocked(), store.IsPrepared()));
            if (leader.Searched)
                return leader;
            if (live && !prepared)
                outside.Restart();
            if (outside.Elapsed > settings.Patience)
            {
                throw new RunFailedException(live
                    ? $"Cannot reach the first host at {leader.Address}, or it cannot reach this one at {listener.Public}."
                    : $"The first host, at {leader.Address}, has gone. Repeat its command to resume the run, then join again.");
            }

            if (live && prepared && leader.Address != Session.Local)
                return leader;
            await Task.Delay(LeaderPoll, stopping);
        }
    }

    /// <summary>One session. Null if it ended because this host fell out of the cluster.</summary>
    private async Task<Dismiss?> ServeAsync(Session leader, string cluster, Problem problem, IEngine engine)
    {
        // A slow start is no reason to lose patience with the first host.
        outside.Stop();
        var address = listener.Public.ToString();
        var lemmas = (await Query(store.Lemmas))!;
        var session = await Query(() => store.BeginSession(address, leads: false, listener.KeyDigest));
        var incumbent = new Incumbent(problem.Model);
        incumbent.Adopt(await Query(store.Best));
        using var host = new HostServices(
            new Identifiers(session), leader.Id, address, settings, store, incumbent, () => engine.CreateWorker(lemmas));
        await using var system = await HostSystem.StartAsync(
            database, session, new ClusterSeat(listener, cluster, Endpoint.Parse(leader.Address)), settings.Log);
        system.Serve(host, coordinator: null);
        outside.Start();
        try
        {
            return await WatchAsync(leader, host, system);
        }
        finally
        {
            nodes += host.NodesStored;
        }
    }

    private async Task<Dismiss?> WatchAsync(Session leader, HostServices host, HostSystem system)
    {
        var admitted = false;
        var lost = system.Lost;
        var latest = Task.FromResult<Session?>(leader);
        while (!stopping.IsCancellationRequested && !host.Failed.IsCompleted)
        {
            await Task.WhenAny(host.Left.Task, host.Failed, lost, Task.Delay(Interval, stopping));
            if (host.Left.Task.IsCompleted)
                return await Linger(await host.Left.Task);
            if (!admitted && system.IsAdmitted)
            {
                admitted = true;
                settings.Log.Information("Joined the run at {First:l} with {Workers} workers", leader.Address, settings.Workers);
            }

            if (admitted)
                outside.Restart();

            // The database tells what a lost message would have: that the search has ended, or that another host leads it.
            var replaced = latest.IsCompletedSuccessfully && await latest != leader;
            if (latest.IsCompleted)
                latest = Task.Run(store.Leader);
            if (lost.IsCompleted)
                settings.Log.Warning("This host is out of the run, since {Reason:l}. It will try to join again", await lost);
            if (lost.IsCompleted || replaced || outside.Elapsed > settings.Patience)
                return null;
        }

        var dismissal = new Dismiss { Ending = Ending.Stopped };
        host.Actor.Tell(dismissal);
        await Task.WhenAny(host.Left.Task, Task.Delay(LeavingWait));
        if (admitted)
            await system.LeaveAsync();
        return !host.Failed.IsCompleted ? dismissal
            : (await host.Failed).Message == RunLease.TakenOver ? null
            : throw await host.Failed;
    }

    /// <summary>Gives this host's goodbye time to reach the coordinator, which would otherwise wait for it.</summary>
    private static async Task<Dismiss> Linger(Dismiss dismissal)
    {
        await Task.Delay(GoodbyeWait);
        return dismissal;
    }

    private Task<T> Query<T>(Func<T> query) => Dedicated.Run(() => health.Retry(query, stopping));
}
