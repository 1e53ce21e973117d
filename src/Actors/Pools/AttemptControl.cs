using System.Diagnostics;
using Akka.Actor;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Pools;

/// <summary>
/// Tells an attempt to yield once it has run for as long as it is allowed, which can be cut short from any thread.
/// </summary>
internal sealed class AttemptControl(Incumbent incumbent, TimeSpan allowance, CancellationToken stopping) : IAttemptControl
{
    private long startedAt = Stopwatch.GetTimestamp();
    private long allowedTicks = allowance.Ticks;

    public bool ShouldYield => Elapsed.Ticks >= Volatile.Read(ref allowedTicks) || stopping.IsCancellationRequested;

    public CancellationToken Stopping => stopping;

    public Solution? Incumbent => incumbent.Best?.Solution;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(startedAt);

    public void Offer(Solution solution) => incumbent.Offer(solution);

    /// <summary>Null while the host has no pool.</summary>
    public IActorRef? Canonicalizers { get; init; }

    public T OnCanonicalizer<T>(Func<T> work) =>
        Canonicalizers is null
            ? work()
            : CanonicalizerActor.Compute(Canonicalizers, _ => work(), stopping).GetAwaiter().GetResult();

    public void StartClock() => startedAt = Stopwatch.GetTimestamp();

    public void Shorten(TimeSpan limit) =>
        Volatile.Write(ref allowedTicks, Math.Min(Volatile.Read(ref allowedTicks), limit.Ticks));
}
