using Symbreak.Isomorphism;

namespace Symbreak.Actors.Runs;

/// <summary>A settled durable node: one attempt whose outcome was stored.</summary>
/// <param name="Id">Unique within the run.</param>
/// <param name="Parent">Null at the root of a tree. Enumerating with an objective has two trees.</param>
/// <param name="Slot">The worker on its host, from 0.</param>
/// <param name="Children">The nodes that it left open. One that is not settled yet has no record.</param>
/// <param name="Deferred">It is a leaf of a partition.</param>
internal sealed record DurableNode(
    long Id, long? Parent, Node Node, string Host, int Slot, DateTimeOffset Start, TimeSpan Duration,
    long Nodes, long Leaves, int Children, bool Deferred);
