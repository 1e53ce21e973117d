using System.Collections.Immutable;
using System.Globalization;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Serilog;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Nodes;
using Symbreak.Actors.Protocol;

namespace Symbreak.Actors.Clustering;

/// <summary>A host's part in its cluster: joining, the singleton coordinator, and the sharded nodes.</summary>
internal sealed class Membership
{
    private readonly ActorSystem system;
    private readonly TaskCompletionSource<string> lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool forgotten;

    /// <summary>Only a first host joins itself, so no other can found a cluster.</summary>
    public Membership(ActorSystem system, ClusterSeat seat, ILogger log)
    {
        this.system = system;
        var cluster = Cluster.Get(system);
        system.ActorOf(Producer.Of(() => new SplitBrainPolicy(Lose, log)), "split-brain");
        system.WhenTerminated.ContinueWith(_ => Lose("its connection to the cluster failed"), TaskScheduler.Default);
        if (seat.First is { } first)
            cluster.JoinSeedNodes([Address.Parse($"{cluster.SelfAddress.Protocol}://{seat.Name}@{first}")]);
        else
            cluster.Join(cluster.SelfAddress);
    }

    public Task<string> Lost => lost.Task;

    public bool IsAdmitted => Cluster.Get(system).SelfMember.Status is MemberStatus.Up or MemberStatus.WeaklyUp;

    /// <summary>Hosts the singleton if given its props, and returns the way to it.</summary>
    public IActorRef Coordinator(Props? coordinator)
    {
        if (coordinator is not null)
            system.ActorOf(
                ClusterSingletonManager.Props(coordinator, PoisonPill.Instance, ClusterSingletonManagerSettings.Create(system)),
                "coordinator");
        return system.ActorOf(
            ClusterSingletonProxy.Props("/user/coordinator", ClusterSingletonProxySettings.Create(system)), "coordinator-proxy");
    }

    /// <summary>
    /// Sharding balances shard counts, not work, and its rebalancing would stop busy nodes. So each session has one shard,
    /// which stays on its host, and the coordinator places a node by choosing the host that it sends the node to.
    /// </summary>
    public IActorRef Shard(HostServices host)
    {
        var shard = host.Session.ToString(CultureInfo.InvariantCulture);
        var settings = ClusterShardingSettings.Create(system);
        return ClusterSharding.Get(system).Start(
            "nodes",
            id => NodeActor.PropsFor(long.Parse(id, CultureInfo.InvariantCulture), host),
            settings.WithCoordinatorSingletonSettings(settings.CoordinatorSingletonSettings.WithRole(ClusterSettings.FirstRole)),
            new OwnShard(shard),
            new AllocateToRequester(),
            PoisonPill.Instance);
    }

    /// <summary>The system is about to be shut down on purpose, which is no loss.</summary>
    public void Forget() => forgotten = true;

    public Task LeaveAsync() => Cluster.Get(system).LeaveAsync();

    private void Lose(string reason)
    {
        if (!forgotten)
            lost.TrySetResult(reason);
    }

    private sealed class OwnShard(string shard) : IMessageExtractor
    {
        public string? EntityId(object message) => (message as INodeCommand)?.Node.ToString(CultureInfo.InvariantCulture);

        public object EntityMessage(object message) => message;

        public string ShardId(object message) => shard;

        public string ShardId(string entityId, object? messageHint = null) => shard;
    }

    private sealed class AllocateToRequester : IShardAllocationStrategy
    {
        public Task<IActorRef> AllocateShard(
            IActorRef requester, string shardId,
            IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations) =>
            Task.FromResult(requester);

        public Task<IImmutableSet<string>> Rebalance(
            IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations,
            IImmutableSet<string> rebalanceInProgress) =>
            Task.FromResult<IImmutableSet<string>>([]);
    }
}
