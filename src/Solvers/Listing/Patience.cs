namespace Symbreak.Solvers.Listing;

/// <summary>
/// Judges whether the <see cref="OrderlySearch"/> earns its keep in one subtree. Each solution buys some nodes. A search that
/// spends more is refuting rather than listing, which a bound does far better, and learning may.
/// </summary>
internal struct Patience(bool hasBound)
{
    /// <summary>What may be spent beyond what was bought, or on completing one family: a few hundredths of a second.</summary>
    private const int Credit = 30_000;

    /// <summary>About the time that the other methods take for a solution of a problem that suits them.</summary>
    private const int NodesPerSolution = 2_000;

    /// <summary>Matching this many steps of a pattern takes as long as a usual node.</summary>
    private const int StepsPerNode = 256;

    private long bought;
    private long spent;
    private int completing;

    public readonly bool IsOverdrawn => spent > bought + Credit;

    /// <summary>A frontier commits the run to this search's forks, so where a bound is the alternative it must wait.</summary>
    public readonly bool IsOnTrial => hasBound && spent > bought;

    public readonly bool IsExhausted => (hasBound && IsOverdrawn) || completing > Credit;

    /// <summary>So little was found that another method should start the subtree afresh.</summary>
    public readonly bool IsWasted => IsExhausted && bought < Credit;

    public void CountNode(bool isBelowSplit)
    {
        spent++;
        completing = isBelowSplit ? completing + 1 : 0;
    }

    public void CountSteps(int steps) => spent += steps / StepsPerNode;

    public void CountSolution() => bought += NodesPerSolution;
}
