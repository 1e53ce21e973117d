using Akka.Actor;

namespace Symbreak.Actors;

/// <summary>
/// Makes an actor by calling a delegate. <c>Props.Create</c> would interpret an expression and use reflection for every node.
/// </summary>
internal sealed class Producer<TActor>(Func<TActor> create) : IIndirectActorProducer
    where TActor : ActorBase
{
    public Type ActorType => typeof(TActor);

    public ActorBase Produce() => create();

    public void Release(ActorBase actor)
    {
    }
}

internal static class Producer
{
    public static Props Of<TActor>(Func<TActor> create)
        where TActor : ActorBase => Props.CreateBy(new Producer<TActor>(create));
}
