using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Serilog;

namespace Symbreak.Actors.Clustering;

/// <summary>
/// The side of a split that holds the first host survives, whatever its size, since the run's lock is there. The first
/// host removes members that stay unreachable. Any other host gives up when the first stays unreachable, and does so
/// sooner, so it has stopped writing by the time its nodes go elsewhere.
/// </summary>
internal sealed class SplitBrainPolicy(Action<string> lost, ILogger log) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RemoveAfter = TimeSpan.FromSeconds(4);

    private readonly Cluster cluster = Cluster.Get(Context.System);

    public ITimerScheduler Timers { get; set; } = null!;

    private bool IsFirst => cluster.SelfRoles.Contains(ClusterSettings.FirstRole);

    protected override void PreStart()
    {
        cluster.Subscribe(
            Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IReachabilityEvent), typeof(ClusterEvent.IMemberEvent));
        Context.System.EventStream.Subscribe(Self, typeof(ThisActorSystemQuarantinedEvent));
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ClusterEvent.UnreachableMember { Member: var member } when IsFirst || member.HasRole(ClusterSettings.FirstRole):
                Timers.StartSingleTimer(member.UniqueAddress, new StillUnreachable(member), IsFirst ? RemoveAfter : GiveUpAfter);
                break;
            case ClusterEvent.ReachableMember { Member: var member }:
                Timers.Cancel(member.UniqueAddress);
                break;
            case StillUnreachable { Member.Address: var address } when IsFirst:
                log.Debug("Removing {Address}, which does not answer", address);
                cluster.Down(address);
                break;
            case StillUnreachable:
                lost("the first host does not answer");
                break;
            case ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down or MemberStatus.Removed } member }:
                Timers.Cancel(member.UniqueAddress);
                if (member.UniqueAddress == cluster.SelfUniqueAddress || member.HasRole(ClusterSettings.FirstRole))
                    lost("it was removed from the cluster");
                break;
            case ThisActorSystemQuarantinedEvent when !IsFirst:
                lost("it was removed from the cluster");
                break;
        }
    }

    private sealed record StillUnreachable(Member Member);
}
