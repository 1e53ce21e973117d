namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// The warm starts along the path to the current node. Each depth has one to write into, and a fork only remembers which
/// was current, so nothing is copied on the way down or back.
/// </summary>
internal sealed class WarmStarts
{
    private readonly List<WarmStart> byDepth;
    private readonly List<WarmStart> atForks = [];
    private WarmStart? firstChild;

    public WarmStarts(WarmStart root)
    {
        byDepth = [root];
        Current = root;
    }

    public WarmStart Current { get; private set; }

    /// <summary>Makes current the one that this node may overwrite, and gives it.</summary>
    public WarmStart Renew()
    {
        firstChild = null;
        return Current = At(atForks.Count);
    }

    /// <summary>Takes the starts of both children of the next fork, and gives two spare ones in return.</summary>
    public void Exchange(ref WarmStart first, ref WarmStart second)
    {
        var depth = atForks.Count;
        (first, byDepth[depth + 1]) = (At(depth + 1), first);
        (second, byDepth[depth]) = (At(depth), second);
        Current = byDepth[depth];
        firstChild = byDepth[depth + 1];
    }

    public void Push()
    {
        atForks.Add(Current);
        Current = firstChild ?? Current;
        firstChild = null;
    }

    public void Pop()
    {
        Current = atForks[^1];
        atForks.RemoveAt(atForks.Count - 1);
        firstChild = null;
    }

    private WarmStart At(int depth)
    {
        while (byDepth.Count <= depth)
            byDepth.Add(new WarmStart(Current.Point.Length));
        return byDepth[depth];
    }
}
