using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Akka.Actor;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Nodes;

/// <summary>The event may now be persisted. <paramref name="Since"/> is when the attempt ended.</summary>
internal sealed record EvidenceStored(NodeSettled Event, long Since);

/// <summary>The attempt was withdrawn or cut off, and stored nothing.</summary>
internal sealed record AttemptAbandoned;

/// <summary>
/// One attempt at a node: it loads the subproblem, borrows a worker, and stores the evidence. It throws what they throw.
/// </summary>
internal sealed class SolverActor(long node, Goal goal, HostServices host) : UntypedActor
{
    private WorkerPool.Job? job;
    private bool askedBack;

    protected override void PreStart() => _ = host.Clerk.Read(store => store.SubproblemOf(node)).PipeTo(Self);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Subproblem subproblem:
                job = host.Workers.Submit(subproblem, goal, host.Canonicalizers);
                _ = StoreOutcome(job, node, host).PipeTo(Self);
                if (askedBack)
                    host.Workers.HandBack(job);
                break;
            case HandBack:
                askedBack = true;
                if (job is not null)
                    host.Workers.HandBack(job);
                break;
            case EvidenceStored or AttemptAbandoned:
                Context.Parent.Tell(message);
                break;
            case Status.Failure failure:
                ExceptionDispatchInfo.Throw(
                    failure.Cause is AggregateException { InnerException: { } inner } ? inner : failure.Cause);
                break;
        }
    }

    private static async Task<object> StoreOutcome(WorkerPool.Job job, long node, HostServices host)
    {
        if (await job.Result.Task.ConfigureAwait(false) is not { } attempt)
            return new AttemptAbandoned();
        var since = Stopwatch.GetTimestamp();
        var (evidence, settled) = attempt.Record(node, host.Identifiers);
        await host.Clerk.Save(evidence).ConfigureAwait(false);
        return new EvidenceStored(settled, since);
    }
}
