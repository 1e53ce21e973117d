using Akka.Persistence;
using Symbreak.Actors.Protocol;

namespace Symbreak.Actors.Hosts;

/// <summary>
/// Writes one event as a host starts. The journal's first read and write compile its queries, which takes far longer
/// than any later one; this way that happens while the run is being prepared, with no worker waiting.
/// </summary>
internal sealed class SessionActor(long session, TaskCompletionSource warm) : UntypedPersistentActor
{
    public override string PersistenceId => FormattableString.Invariant($"session-{session}");

    public override Recovery Recovery { get; } = new(SnapshotSelectionCriteria.None);

    protected override void OnRecover(object message)
    {
        if (message is RecoveryCompleted)
            Persist(new SessionStarted { Session = session }, _ => Context.Stop(Self));
    }

    protected override void OnCommand(object message) => Unhandled(message);

    protected override void PostStop() => warm.TrySetResult();
}
