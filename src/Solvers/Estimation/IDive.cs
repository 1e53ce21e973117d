namespace Symbreak.Solvers.Estimation;

/// <summary>The size of a tree, or one sample of it.</summary>
internal readonly record struct TreeSize(double Nodes, double Seconds, double ProofBytes)
{
    public TreeSize Times(double factor) => new(factor * Nodes, factor * Seconds, factor * ProofBytes);
}

/// <summary>
/// Samples the tree's size by Knuth's random dive, stratified as Chen proposed. Take/ban trees are so lopsided that a
/// coin-flipping dive nearly always misses their bulk. This one walks the tree as the search does, and skips by
/// <see cref="Strata"/>.
/// </summary>
internal interface IDive : IDisposable
{
    /// <summary>Null if it was stopped.</summary>
    /// <param name="width">More keeps more nodes of each stratum.</param>
    TreeSize? Run(int width, CancellationToken stopping);
}
