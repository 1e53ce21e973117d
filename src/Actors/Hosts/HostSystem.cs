using Akka.Actor;
using Akka.Event;
using Symbreak.Actors.Clustering;
using Symbreak.Actors.Nodes;
using Symbreak.Actors.Storage;

namespace Symbreak.Actors.Hosts;

/// <summary>One host's actor system, alone or in a cluster. The actors are the same in both.</summary>
internal sealed class HostSystem : IAsyncDisposable
{
    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(5);

    private readonly ActorSystem system;
    private readonly Membership? membership;

    private HostSystem(ActorSystem system, Membership? membership)
    {
        this.system = system;
        this.membership = membership;
    }

    /// <summary>Completes, with the reason, when this host is no longer part of its cluster.</summary>
    public Task<string> Lost => membership?.Lost ?? new TaskCompletionSource<string>().Task;

    public bool IsAdmitted => membership?.IsAdmitted ?? true;

    /// <param name="seat">Null for a lone host.</param>
    public static async Task<HostSystem> StartAsync(Database database, long session, ClusterSeat? seat, Serilog.ILogger log)
    {
        var settings = AkkaSettings.For(database, log.IsEnabled(Serilog.Events.LogEventLevel.Debug));
        var system = seat is null
            ? ActorSystem.Create("symbreak", AkkaSettings.Setup(database, settings))
            : ClusterSettings.CreateSystem(seat, database, settings);
        system.EventStream.Subscribe(system.ActorOf(Producer.Of(() => new LogRelay(log)), "log"), typeof(LogEvent));
        var warm = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        system.ActorOf(Producer.Of(() => new SessionActor(session, warm)), "session");
        var membership = seat is null ? null : new Membership(system, seat, log);
        await Task.WhenAny(warm.Task, Task.Delay(Wait));
        return new HostSystem(system, membership);
    }

    /// <summary>Starts the host's actors, and returns the coordinator.</summary>
    /// <param name="coordinator">Null on a joining host.</param>
    public IActorRef Serve(HostServices host, Props? coordinator)
    {
        var reference = membership?.Coordinator(coordinator) ?? system.ActorOf(coordinator, "coordinator");
        var nodes = membership?.Shard(host) ?? system.ActorOf(Producer.Of(() => new LocalNodes(host)), "nodes");
        host.Actor = system.ActorOf(Producer.Of(() => new HostActor(host, nodes, reference)), "host");
        return reference;
    }

    /// <summary>Says goodbye to a cluster that carries on, which spares it the wait for a silent member.</summary>
    public Task LeaveAsync() => Task.WhenAny(membership?.LeaveAsync() ?? Task.CompletedTask, Task.Delay(Wait));

    public async ValueTask DisposeAsync()
    {
        membership?.Forget();
        await Task.WhenAny(system.Terminate(), Task.Delay(2 * Wait));
    }
}
