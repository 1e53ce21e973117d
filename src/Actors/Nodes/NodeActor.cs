using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Persistence;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Nodes;

/// <summary>
/// One durable node ⟨f, B⟩. It has a solver make an attempt, persists the one event that names the attempt's evidence,
/// and only then tells anyone. Asked again, it repeats that event. It runs unchanged under Cluster Sharding and under
/// <see cref="LocalNodes"/>.
/// </summary>
internal sealed class NodeActor(long node, HostServices host) : UntypedPersistentActor
{
    public const int MaxTries = 3;

    /// <summary>In characters, so that the news of a failure fits a message between hosts.</summary>
    private const int LongestCause = 8000;

    private static readonly object Stop = new();

    private NodeSettled? settled;
    private IActorRef? solver;
    private long ticket;
    private int failures;
    private bool passivating;

    public override string PersistenceId { get; } = Identifiers.PersistenceIdOf(node);

    public override Recovery Recovery { get; } = new(SnapshotSelectionCriteria.None);

    public static Props PropsFor(long node, HostServices host) => Producer.Of(() => new NodeActor(node, host));

    protected override void PreStart() => host.Actor.Tell(new NodeActorsChanged(1));

    protected override void PostStop() => host.Actor.Tell(new NodeActorsChanged(-1));

    protected override void OnRecover(object message) => settled = message as NodeSettled ?? settled;

    protected override void OnCommand(object message)
    {
        switch (message)
        {
            case INodeCommand when passivating:
                // The parent keeps it for this node's next actor.
                Context.Parent.Tell(message);
                break;
            case INodeCommand command:
                Obey(command);
                break;
            case EvidenceStored stored:
                Persist(stored.Event, persisted =>
                {
                    host.Health.EventStored();
                    host.JournalLatency.Add(Stopwatch.GetElapsedTime(stored.Since).TotalSeconds);
                    Finish(settled = persisted);
                });
                break;
            case AttemptAbandoned:
                Finish(new NodeReleased { Node = node, Ticket = ticket });
                break;
            case not null when message == Stop:
                Context.Stop(Self);
                break;
        }
    }

    protected override SupervisorStrategy SupervisorStrategy() =>
        new OneForOneStrategy(-1, -1, Decider.From(Decide), loggingEnabled: false);

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => Report(reason);

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => Report(cause);

    /// <summary>Akka stops an actor whose write failed, but leaves it waiting after a rejection.</summary>
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        host.Fail(host.Health.Failure(cause));
        Context.Stop(Self);
    }

    private void Obey(INodeCommand command)
    {
        ticket = command.Ticket;
        if (settled is not null)
            Finish(settled);
        else if (command is Advance advance)
            solver ??= Context.ActorOf(Producer.Of(() => new SolverActor(node, advance.Goal, host)), "solver");
        else if (solver is not null)
            solver.Tell(command);
        else
            Finish(new NodeReleased { Node = node, Ticket = ticket });
    }

    private Directive Decide(Exception error)
    {
        if (error is RunFailedException storageFailure)
        {
            host.Fail(storageFailure);
            Self.Tell(new AttemptAbandoned());
            return Directive.Stop;
        }

        if (++failures < MaxTries)
        {
            host.Log.Warning("A solver failed, and is tried again: {Cause:l}", error.Message);
            return Directive.Restart;
        }

        host.Log.Debug(error, "The solver's last failure");
        Finish(new NodeFailed { Node = node, Cause = error.Message[..Math.Min(error.Message.Length, LongestCause)] });
        return Directive.Stop;
    }

    private void Finish(object news)
    {
        host.Actor.Tell(news);
        passivating = true;
        Context.Parent.Tell(new Passivate(Stop));
    }

    private void Report(Exception error)
    {
        if (host.Health.EventFailed(error) is { } failure)
            host.Fail(failure);
    }
}
