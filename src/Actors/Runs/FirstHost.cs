using Akka.Actor;
using Symbreak.Actors.Clustering;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Scheduling;
using Symbreak.Actors.Storage;
using Symbreak.Problems;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Runs;

/// <summary>
/// The process that owns a run: it prepares, has each tree searched, and certifies. Any step may be cut off and repeated.
/// </summary>
internal sealed class FirstHost(
    OpenRun run, Problem problem, IEngine engine, RunSettings settings, Listener? listener) : IDisposable
{
    /// <summary>Akka starts while the engine prepares, but not at once: an easy problem is settled before it is needed.</summary>
    private static readonly TimeSpan AkkaDelay = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan DismissalWait = TimeSpan.FromSeconds(10);

    private readonly RunStore store = run.Store;
    private readonly JournalHealth health = new(run.Store.Database, settings.Patience, settings.Log);
    private readonly Incumbent incumbent = new(problem.Model);
    private readonly CancellationTokenSource stop = new();
    private RunFailedException? failure;
    private Identifiers identifiers = null!;
    private Task<HostSystem>? system;
    private (HostServices Host, IActorRef Coordinator)? actors;

    private string Address => listener?.Public.ToString() ?? Session.Local;

    private bool Enumerates => run.Definition.Kind == RunKind.Enumerate;

    private bool HasObjective => problem.Model.Objective is not null;

    public async Task<RunResult> RunAsync(CancellationToken cancellation)
    {
        using var signal = cancellation.Register(stop.Cancel);
        settings.LimitTime(stop);
        await using var tracker = new ProgressTracker(run.Folder, problem, incumbent, settings.OnProgress);
        try
        {
            var lemmas = await SearchAsync(tracker);
            tracker.Phase = RunPhase.Checking;
            var certification = new Certification(run, problem, health, settings.Workers, stop.Token);
            return tracker.Finish(await Dedicated.Run(() => certification.Certify(lemmas)));
        }
        catch (Exception error) when (error is RunFailedException or OperationCanceledException)
        {
            var cause = failure ?? error as RunFailedException;
            var soFar = tracker.Stop(cause?.Message);
            throw cause
                ?? (Exception)new RunStoppedException(
                    cancellation.IsCancellationRequested ? "Stopped." : "Stopped at the time limit.", soFar);
        }
    }

    public void Dispose() => stop.Cancel();

    private async Task<byte[]> SearchAsync(ProgressTracker tracker)
    {
        identifiers = new Identifiers(await Query(() => store.BeginSession(Address, leads: true, listener?.KeyDigest ?? "")));
        using var searching = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        var leaseKept = run.Lease is null ? Task.CompletedTask : Dedicated.Run(() => KeepLease(run.Lease, searching.Token));
        try
        {
            tracker.Know(await Query(store.Sessions));
            incumbent.Adopt(await Query(store.Best));
            var lemmas = await Query(store.Lemmas) ?? await PrepareAsync();
            var frontier = await Query(() => Frontier.Replay(store.Events()));
            tracker.Publish(frontier, []);
            var searched = frontier.HasFinished(1) ? 2 : frontier.HasFinished(0) ? 1 : 0;
            for (var tree = searched; await PlanAsync(tree) is { } explore; tree++)
            {
                tracker.Phase = explore.Goal.Enumerate ? RunPhase.Enumerating : RunPhase.Searching;
                actors ??= await StartActorsAsync(frontier, lemmas, tracker);
                await actors.Value.Coordinator.Ask(explore, stop.Token);
            }

            await Dedicated.Run(() => health.Retry(() => store.MarkSearched(identifiers.Session), stop.Token));
            await DismissAsync(new Dismiss { Ending = Ending.Finished });
            return lemmas;
        }
        catch (Exception error)
        {
            var cause = failure ?? (error is OperationCanceledException ? null : error);
            await DismissAsync(
                new Dismiss { Ending = cause is null ? Ending.Stopped : Ending.Failed, Cause = cause?.Message ?? "" });
            throw;
        }
        finally
        {
            await searching.CancelAsync();
            await Task.WhenAny(leaseKept, Task.Delay(DismissalWait));
        }
    }

    /// <summary>
    /// What tree number <paramref name="tree"/> is for, once those before it are done. Null if it is not needed.
    /// </summary>
    private async Task<Explore?> PlanAsync(int tree)
    {
        incumbent.Adopt(await Query(store.Best));
        var witnessDecides = !Enumerates && !HasObjective;
        return tree switch
        {
            0 when witnessDecides && incumbent.Best is not null => null,
            0 => new Explore(0, new Goal(Enumerates && !HasObjective), witnessDecides),
            1 when Enumerates && incumbent.Value is { } optimum =>
                new Explore(1, new Goal(Enumerate: true, optimum), WitnessDecides: false),
            _ => null,
        };
    }

    private async Task<byte[]> PrepareAsync()
    {
        var preparer = new Preparer(engine, store, health, incumbent, identifiers);
        var control = new AttemptControl(incumbent, settings.Slice, stop.Token);
        var prepared = Dedicated.Run(() => preparer.Prepare(new Goal(Enumerates && !HasObjective), control));
        if (await Task.WhenAny(prepared, Task.Delay(AkkaDelay)) != prepared)
            _ = StartSystem().ContinueWith(_ => control.Shorten(TimeSpan.Zero), TaskScheduler.Default);
        return await prepared;
    }

    private Task<HostSystem> StartSystem() => system ??= Dedicated.Run(() =>
    {
        var seat = listener is null
            ? null
            : new ClusterSeat(listener, ClusterSeat.NameOf(run.Definition.Id, identifiers.Session), First: null);
        return HostSystem.StartAsync(store.Database, identifiers.Session, seat, settings.Log);
    }).Unwrap();

    private async Task<(HostServices, IActorRef)> StartActorsAsync(Frontier frontier, byte[] lemmas, ProgressTracker tracker)
    {
        var started = await StartSystem().WaitAsync(stop.Token);
        var host = new HostServices(
            identifiers, identifiers.Session, Address, settings, store, incumbent, () => engine.CreateWorker(lemmas));
        _ = host.Failed.ContinueWith(failed => Fail(failed.Result), TaskScheduler.Default);
        _ = started.Lost.ContinueWith(
            lost => Fail(new RunFailedException($"The first host stopped: {lost.Result}.")), TaskScheduler.Default);
        return (host, started.Serve(host, Producer.Of(() => new Coordinator(frontier, tracker.Publish, Fail, settings.Log))));
    }

    /// <summary>
    /// Lets every host store what it can, and ends the actors. A system that was never needed winds down unattended.
    /// </summary>
    private async Task DismissAsync(Dismiss dismiss)
    {
        var started = Interlocked.Exchange(ref system, null);
        if (actors is not var (host, coordinator))
        {
            _ = started?.ContinueWith(unused => unused.Result.DisposeAsync().AsTask(), TaskScheduler.Default);
            return;
        }

        actors = null;
        host.Actor.Tell(dismiss);
        await Task.WhenAny(Task.WhenAll(coordinator.Ask(dismiss), host.Left.Task), Task.Delay(DismissalWait));
        await (await started!).DisposeAsync();
        host.Dispose();
    }

    private void KeepLease(RunLease lease, CancellationToken searching)
    {
        try
        {
            lease.Keep(identifiers.Session, health, searching);
        }
        catch (RunFailedException error)
        {
            Fail(error);
        }
    }

    private void Fail(RunFailedException error)
    {
        if (!stop.IsCancellationRequested)
            Interlocked.CompareExchange(ref failure, error, null);
        _ = stop.CancelAsync();
    }

    private Task<T> Query<T>(Func<T> query) => Dedicated.Run(() => health.Retry(query, stop.Token));
}
