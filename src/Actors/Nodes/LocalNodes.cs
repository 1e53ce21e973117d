using System.Globalization;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Protocol;

namespace Symbreak.Actors.Nodes;

/// <summary>Stands in for a shard when there is no cluster: one child a node, made on demand and passivated on request.</summary>
internal sealed class LocalNodes(HostServices host) : UntypedActor
{
    private readonly Dictionary<string, List<INodeCommand>> passivating = [];

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case INodeCommand command:
                Deliver(command);
                break;
            case Passivate passivate when passivating.TryAdd(Sender.Path.Name, []):
                Context.Watch(Sender);
                Sender.Tell(passivate.StopMessage);
                break;
            case Terminated terminated when passivating.Remove(terminated.ActorRef.Path.Name, out var kept):
                kept.ForEach(Deliver);
                break;
        }
    }

    private void Deliver(INodeCommand command)
    {
        var name = command.Node.ToString(CultureInfo.InvariantCulture);
        if (passivating.TryGetValue(name, out var kept))
            kept.Add(command);
        else
            Context.Child(name).GetOrElse(() => Context.ActorOf(NodeActor.PropsFor(command.Node, host), name)).Tell(command);
    }
}
