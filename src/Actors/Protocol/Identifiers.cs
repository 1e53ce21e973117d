using System.Globalization;

namespace Symbreak.Actors.Protocol;

/// <summary>
/// Numbers for attempts and nodes. The database gives each start of a host a session number, which fills the high bits,
/// so hosts never clash. An attempt takes one number and its open nodes take the next ones: a node's number thus says
/// which attempt it came from, and two attempts at one node share no children. The root of tree t is node t.
/// </summary>
internal sealed class Identifiers(long session)
{
    private const int CounterBits = 36;

    private long next = session << CounterBits;

    public long Session { get; } = session;

    public static long SessionOf(long attempt) => attempt >> CounterBits;

    public static bool IsRoot(long node) => SessionOf(node) == 0;

    public static string PersistenceIdOf(long node) => "node-" + node.ToString(CultureInfo.InvariantCulture);

    public long NextAttempt(int children) => Interlocked.Add(ref next, children + 1) - children - 1;
}
