using System.Diagnostics;
using Akka.Actor;
using Akka.Routing;
using Symbreak.Isomorphism;

namespace Symbreak.Actors.Pools;

/// <summary>One member of the router pool for work on orbits, such as a black box's extensions.</summary>
internal sealed class CanonicalizerActor(Relabellings group, PoolMeter meter) : UntypedActor
{
    public const string Dispatcher = "symbreak.canonicalizer-dispatcher";

    public static Props Pool(int size, Relabellings group, PoolMeter meter) =>
        Producer.Of(() => new CanonicalizerActor(group, meter)).WithDispatcher(Dispatcher)
            .WithRouter(new SmallestMailboxPool(size));

    public static Task<T> Compute<T>(IActorRef pool, Func<Relabellings, T> work, CancellationToken cancellation) =>
        pool.Ask<T>(new Canonicalize(group => work(group)!, Stopwatch.GetTimestamp()), cancellation);

    protected override void PreRestart(Exception reason, object message) => Sender.Tell(new Status.Failure(reason));

    protected override void OnReceive(object message)
    {
        var (work, queuedAt) = (Canonicalize)message;
        meter.Begin(queuedAt);
        try
        {
            Sender.Tell(work(group));
        }
        finally
        {
            meter.End();
        }
    }

    private sealed record Canonicalize(Func<Relabellings, object> Work, long QueuedAt);
}
