using Akka.Actor;
using Symbreak.Actors.Clustering;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Scheduling;

namespace Symbreak.Actors.Runs;

/// <summary>Akka's lifetime in one session of the first host. Nothing starts until it is asked for.</summary>
internal sealed class SessionActors(Leadership lead, Identifiers identifiers, ProgressTracker tracker)
{
    private static readonly TimeSpan DismissalWait = TimeSpan.FromSeconds(10);

    private Task<HostSystem>? system;
    private (HostServices Host, IActorRef Coordinator)? actors;
    private volatile bool ended;

    public Task<HostSystem> StartSystem() => system ??= Dedicated.Run(() =>
    {
        var seat = lead.Listener is null
            ? null
            : new ClusterSeat(lead.Listener, ClusterSeat.NameOf(lead.Run.Definition.Id, identifiers.Session), First: null);
        return HostSystem.StartAsync(lead.Store.Database, identifiers.Session, seat, lead.Settings.Log);
    }).Unwrap();

    /// <summary>Has one tree searched to its end. The coordinator owns the frontier from the first call on.</summary>
    public async Task ExploreAsync(Explore explore, Frontier frontier, byte[] lemmas)
    {
        actors ??= await StartActorsAsync(frontier, lemmas);
        await actors.Value.Coordinator.Ask(explore, lead.Stop.Token);
    }

    /// <summary>
    /// Lets every host store what it can, and ends the actors. A system that was never needed winds down unattended.
    /// </summary>
    public async Task DismissAsync(Dismiss dismiss)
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
        ended = true;
    }

    private async Task<(HostServices, IActorRef)> StartActorsAsync(Frontier frontier, byte[] lemmas)
    {
        var started = await StartSystem().WaitAsync(lead.Stop.Token);
        var host = new HostServices(
            identifiers, identifiers.Session, lead.Address, lead.Settings, lead.Store, lead.Incumbent,
            () => lead.Engine.CreateWorker(lemmas));
        _ = host.Failed.ContinueWith(failed => Fail(failed.Result), TaskScheduler.Default);
        _ = started.Lost.ContinueWith(
            lost => Fail(new RunFailedException($"The first host stopped: {lost.Result}.")), TaskScheduler.Default);
        var coordinator = Producer.Of(() => new Coordinator(frontier, tracker.Publish, Fail, lead.Settings.Log));
        return (host, started.Serve(host, coordinator));
    }

    /// <summary>What befalls dismissed actors is no failure of the run, which may have gone on to another session.</summary>
    private void Fail(RunFailedException error)
    {
        if (!ended)
            lead.Stop.Fail(error);
    }
}
