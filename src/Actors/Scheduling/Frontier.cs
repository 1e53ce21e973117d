using Symbreak.Actors.Protocol;

namespace Symbreak.Actors.Scheduling;

/// <summary>
/// The open nodes of a run and the totals of its settled ones: a fold over the nodes' events. A child is worked on only
/// after its parent's event is stored, so the journal's order is a valid one, and replaying it takes memory for the open
/// nodes alone. The coordinator therefore stores nothing of its own.
/// </summary>
internal sealed class Frontier
{
    private readonly Dictionary<long, double> open = [];
    private readonly Dictionary<long, long> nodesBySession = [];
    private double openShare;

    /// <summary>The tree being searched, or -1 before the first.</summary>
    public int Tree { get; private set; } = -1;

    /// <summary>Each open node, with its estimated share of the tree.</summary>
    public IReadOnlyDictionary<long, double> Open => open;

    public IReadOnlyDictionary<long, long> NodesBySession => nodesBySession;

    public long Nodes { get; private set; }

    public long Leaves { get; private set; }

    public long Settled { get; private set; }

    public double ShareDone => Tree < 0 ? 0 : open.Count == 0 ? 1 : Math.Clamp(1 - openShare, 0, 1);

    public static Frontier Replay(IEnumerable<NodeSettled> events)
    {
        var frontier = new Frontier();
        foreach (var settled in events)
        {
            if (Identifiers.IsRoot(settled.Node))
                frontier.Begin((int)settled.Node);
            frontier.Apply(settled);
        }

        return frontier;
    }

    public bool HasFinished(int tree) => tree < Tree || (tree == Tree && open.Count == 0);

    /// <summary>Opens the tree's root, unless the tree has begun or the one before it has not ended.</summary>
    public void Begin(int tree)
    {
        if (tree != Tree + 1 || open.Count > 0)
            return;
        Tree = tree;
        open[tree] = openShare = 1;
    }

    /// <summary>False, with nothing changed, if the node is not open.</summary>
    public bool Apply(NodeSettled settled)
    {
        if (!open.Remove(settled.Node, out var share))
            return false;
        openShare -= share;
        var leaf = 0;
        foreach (var child in settled.Children)
            openShare += open[child] = share * settled.Shares[leaf++];
        var session = Identifiers.SessionOf(settled.Attempt);
        nodesBySession[session] = nodesBySession.GetValueOrDefault(session) + settled.Nodes;
        Nodes += settled.Nodes;
        Leaves += settled.Leaves;
        Settled++;
        return true;
    }
}
