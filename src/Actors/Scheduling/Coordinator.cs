using Akka.Actor;
using Serilog;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Runs;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Scheduling;

/// <summary>
/// Search a tree. The reply comes when it has no open node, or as soon as a witness is stored if that decides it.
/// </summary>
internal sealed record Explore(int Tree, Goal Goal, bool WitnessDecides);

/// <summary>
/// The run's one coordinator. It owns the frontier, keeps track of the hosts, and leaves the choices to the schedule.
/// </summary>
/// <param name="publish">Gets the frontier and the present hosts' reports, for as long as the call lasts.</param>
internal sealed class Coordinator(
    Frontier frontier, Action<Frontier, IEnumerable<HostReport>> publish, Action<RunFailedException> fail, ILogger log)
    : UntypedActor, IWithTimers
{
    private readonly Dictionary<long, (IActorRef Actor, HostReport Report)> hosts = [];
    private readonly HashSet<long> departed = [];
    private Schedule schedule = null!;
    private (Explore Request, IActorRef Asker)? exploring;
    private (Dismiss Request, IActorRef Asker)? dismissing;
    private long? bestRank;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        schedule = new Schedule(frontier, (session, command) => hosts[session].Actor.Tell(command, Self));
        Timers.StartPeriodicTimer(nameof(TickDue), new TickDue(), HostActor.Tick);
    }

    protected override void PreRestart(Exception reason, object message) =>
        fail(new RunFailedException($"The coordinator failed: {reason.Message}", reason));

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case NodeSettled settled:
                schedule.Settle(settled);
                break;
            case NodeReleased released:
                schedule.Release(released);
                break;
            case NodeFailed failed:
                schedule.Halt();
                fail(
                    new RunFailedException(
                        $"A solver failed {Nodes.NodeActor.MaxTries} times on one node. Its last words: {failed.Cause}"));
                break;
            case IncumbentStored stored:
                Learn(stored.Rank);
                break;
            case HostReport report when !departed.Contains(report.Session):
                Register(report);
                break;
            case HostLeft left:
                Remove(left.Session, "left");
                break;
            case Terminated terminated:
                Remove(
                    hosts.FirstOrDefault(host => host.Value.Actor.Equals(terminated.ActorRef)).Key,
                    "was lost; its nodes go to the others");
                break;
            case TickDue:
                schedule.Tick();
                Publish();
                break;
            case Explore explore when dismissing is null:
                exploring = (explore, Sender);
                frontier.Begin(explore.Tree);
                schedule.Start(explore.Goal);
                break;
            case Dismiss dismiss:
                dismissing = (dismiss, Sender);
                schedule.Halt();
                Broadcast(dismiss);
                break;
        }

        AnswerAskers();
    }

    private void AnswerAskers()
    {
        if (exploring is var (explore, explorer)
            && (frontier.HasFinished(explore.Tree) || (explore.WitnessDecides && bestRank is not null)))
        {
            exploring = null;
            schedule.Halt();
            Publish();
            explorer.Tell(Akka.Done.Instance);
        }

        if (dismissing is var (dismiss, dismisser) && hosts.Count == 0 && !dismisser.IsNobody())
        {
            dismissing = (dismiss, ActorRefs.Nobody);
            Publish();
            dismisser.Tell(Akka.Done.Instance);
        }
    }

    private void Register(HostReport report)
    {
        if (!hosts.ContainsKey(report.Session))
        {
            Context.Watch(Sender);
            if (Sender.Path.Address.HasGlobalScope)
                log.Information("{Host:l} joined with {Workers} workers", report.Address, report.Solvers.Size);
        }

        hosts[report.Session] = (Sender, report);
        if (report.HasStoredRank)
            Learn(report.StoredRank);
        if (bestRank is { } rank && (!report.HasStoredRank || report.StoredRank < rank))
            Sender.Tell(new IncumbentStored { Rank = rank });
        if (dismissing is var (dismiss, _))
            Sender.Tell(dismiss);
        schedule.SetSlots(report.Session, report.Leaving ? 0 : report.Solvers.Size);
    }

    private void Remove(long session, string how)
    {
        departed.Add(session);
        if (!hosts.Remove(session, out var host))
            return;
        Context.Unwatch(host.Actor);
        schedule.Remove(session);
        if (dismissing is null && host.Actor.Path.Address.HasGlobalScope)
            log.Information("{Host:l} {How:l}", host.Report.Address, how);
    }

    private void Learn(long rank)
    {
        if (rank <= bestRank)
            return;
        bestRank = rank;
        Broadcast(new IncumbentStored { Rank = rank });
    }

    private void Broadcast(object message)
    {
        foreach (var (actor, _) in hosts.Values)
            actor.Tell(message);
    }

    private void Publish() => publish(frontier, hosts.Values.Select(host => host.Report));

    private sealed record TickDue;
}
