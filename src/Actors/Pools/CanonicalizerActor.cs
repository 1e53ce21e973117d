using System.Diagnostics;
using Akka.Actor;
using Akka.Routing;
using Symbreak.Actors.Storage;
using Symbreak.Isomorphism;

namespace Symbreak.Actors.Pools;

/// <summary>One member of the router pool that turns the families an enumeration finds into canonical forms and class sizes.</summary>
internal sealed class CanonicalizerActor(GroundSet ground, PoolMeter meter) : UntypedActor
{
    public const string Dispatcher = "symbreak.canonicalizer-dispatcher";

    private const int BatchSize = 64;

    public static Props Pool(int size, GroundSet ground, PoolMeter meter) =>
        Producer.Of(() => new CanonicalizerActor(ground, meter)).WithDispatcher(Dispatcher).WithRouter(new SmallestMailboxPool(size));

    public static async Task<IReadOnlyList<FamilyClass>> Classify(IActorRef pool, IReadOnlyList<Family> found)
    {
        var batches = found.Chunk(BatchSize).Select(batch => pool.Ask<FamilyClass[]>(new Canonicalize(batch, Stopwatch.GetTimestamp())));
        return [.. (await Task.WhenAll(batches)).SelectMany(classes => classes)];
    }

    protected override void PreRestart(Exception reason, object message) => Sender.Tell(new Status.Failure(reason));

    protected override void OnReceive(object message)
    {
        var (families, queuedAt) = (Canonicalize)message;
        meter.Begin(queuedAt);
        try
        {
            Sender.Tell(Array.ConvertAll(families, family => FamilyClass.Of(ground, family)));
        }
        finally
        {
            meter.End();
        }
    }

    private sealed record Canonicalize(Family[] Families, long QueuedAt);
}
