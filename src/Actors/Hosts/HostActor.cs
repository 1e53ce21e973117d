using Akka.Actor;
using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;

namespace Symbreak.Actors.Hosts;

internal sealed record NodeActorsChanged(int By);

/// <summary>
/// A host as the coordinator sees it. It relays between the coordinator and its nodes, reports its pools, and shares incumbents.
/// </summary>
/// <param name="nodes">The shard region, or its local stand-in.</param>
internal sealed class HostActor(HostServices host, IActorRef nodes, IActorRef coordinator) : UntypedActor, IWithTimers
{
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(500);

    private long? storedRank;
    private int nodeActors;
    private int pendingSolutions;
    private Dismiss? dismissal;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        host.Actor = Self;
        host.Canonicalizers =
            Context.ActorOf(CanonicalizerActor.Pool(host.Settings.Canonicalizers, host.Relabellings, host.CanonicalizerMeter));
        host.Incumbent.Improved += Announce;
        if (host.Incumbent.Best is { } best)
            Announce(best);
        Timers.StartPeriodicTimer(nameof(Tick), new ReportDue(), Tick);
        Report();
    }

    protected override void PostStop() => host.Incumbent.Improved -= Announce;

    protected override void PreRestart(Exception reason, object message)
    {
        host.Fail(reason as RunFailedException ?? new RunFailedException($"This host failed: {reason.Message}", reason));
        base.PreRestart(reason, message);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case INodeCommand:
                nodes.Tell(message);
                break;
            case NodeSettled settled:
                host.NodesStored += Identifiers.SessionOf(settled.Attempt) == host.Session ? settled.Nodes : 0;
                coordinator.Tell(message);
                break;
            case NodeReleased or NodeFailed:
                coordinator.Tell(message);
                break;
            case NodeActorsChanged change:
                nodeActors += change.By;
                break;
            case ReportDue:
                Report();
                break;
            case RankedSolution found:
                Store(found);
                break;
            case SolutionSaved saved:
                pendingSolutions--;
                storedRank = Math.Max(saved.Rank, storedRank ?? saved.Rank);
                coordinator.Tell(new IncumbentStored { Rank = saved.Rank });
                break;
            case IncumbentStored news when !(news.Rank <= storedRank):
                storedRank = news.Rank;
                _ = host.Clerk.Read(store => host.Incumbent.Adopt(store.Best())).PipeTo(Self);
                break;
            case Status.Failure failure:
                host.Fail(failure.Cause.GetBaseException() as RunFailedException ?? host.Health.Failure(failure.Cause));
                break;
            case Dismiss dismiss when dismissal is null:
                dismissal = dismiss;
                Report();
                host.Workers.Close(keepWork: dismiss.Ending != Ending.Finished);
                break;
        }

        if (dismissal is not null && nodeActors == 0 && pendingSolutions == 0 && !host.Left.Task.IsCompleted)
        {
            coordinator.Tell(new HostLeft { Session = host.Session });
            host.Left.SetResult(dismissal);
        }
    }

    private void Announce(RankedSolution solution) => host.Actor.Tell(solution, ActorRefs.NoSender);

    private void Store(RankedSolution found)
    {
        pendingSolutions++;
        _ = host.Clerk.Save(new Evidence(found)).PipeTo(Self, success: () => new SolutionSaved(found.Rank));
    }

    private void Report()
    {
        var report = new HostReport
        {
            Session = host.Session,
            Address = host.Address,
            Solvers = host.Workers.Meter.Sample(),
            Canonicalizers = host.CanonicalizerMeter.Sample(),
            JournalLatencySeconds = host.JournalLatency.Sample(),
            Leaving = dismissal is not null,
        };
        if (storedRank is { } rank)
            report.StoredRank = rank;
        host.Metrics.Latest = report;
        coordinator.Tell(report);
    }

    private sealed record ReportDue;

    private sealed record SolutionSaved(long Rank);
}
