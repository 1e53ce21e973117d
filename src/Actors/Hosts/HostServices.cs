using Akka.Actor;
using Serilog;
using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;
using Symbreak.Isomorphism;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Hosts;

/// <summary>What the actors of one host share for one session.</summary>
/// <param name="leader">The session of the first host, which is this one unless it has joined.</param>
internal sealed class HostServices(
    Identifiers identifiers, long leader, string address, RunSettings settings, RunStore store, Incumbent incumbent,
    Func<IWorker> createWorker)
    : IDisposable
{
    private readonly TaskCompletionSource<RunFailedException> failed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Identifiers Identifiers => identifiers;

    public long Session => identifiers.Session;

    public string Address => address;

    public RunSettings Settings => settings;

    public ILogger Log => settings.Log;

    public Incumbent Incumbent { get; } = incumbent;

    public Relabellings Relabellings => Incumbent.Model.Relabellings;

    public JournalHealth Health { get; } = new(store.Database, settings.Patience, settings.Log);

    public Clerk Clerk { get; } = new(store, new JournalHealth(store.Database, settings.Patience, settings.Log), leader);

    public WorkerPool Workers { get; } = new(settings.Workers, settings.Slice, createWorker, incumbent);

    public PoolMeter CanonicalizerMeter { get; } = new(settings.Canonicalizers);

    public HostMetrics Metrics { get; } = new(address);

    public RecentMean JournalLatency { get; } = new();

    /// <summary>The host's own actor, which sets this and the next two. It starts before any node actor exists.</summary>
    public IActorRef Actor { get; set; } = ActorRefs.Nobody;

    public IActorRef Canonicalizers { get; set; } = ActorRefs.Nobody;

    public long NodesStored { get; set; }

    /// <summary>Completes with the first failure that this host cannot work past.</summary>
    public Task<RunFailedException> Failed => failed.Task;

    /// <summary>Completes once the host has been dismissed and has stored all that it will.</summary>
    public TaskCompletionSource<Dismiss> Left { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Fail(RunFailedException failure) => failed.TrySetResult(failure);

    public void Dispose()
    {
        Metrics.Dispose();
        Clerk.Dispose();
        Workers.Dispose();
    }
}
