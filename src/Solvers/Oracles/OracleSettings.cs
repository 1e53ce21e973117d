using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs;

namespace Symbreak.Solvers.Oracles;

/// <summary>How the variable of a Branch is chosen.</summary>
public enum Heuristic
{
    /// <summary>The extension with the fewest isomorphic copies, as in the paper.</summary>
    SmallestClass,
    LargestClass,

    /// <summary>
    /// The largest product of the variables that the take fixes by propagation and the sets that the ban removes.
    /// </summary>
    Lookahead,
}

/// <summary>The paper's controls for splitting around a black box.</summary>
public sealed record OracleSettings
{
    // Timers take no more than this, and it is as good as for ever.
    private const double LongestSeconds = 2_000_000;

    /// <summary>The oracle's time for a node down to <see cref="SwitchDepth"/>.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>What the time is multiplied by for each level below <see cref="SwitchDepth"/>.</summary>
    public double TimeoutGrowth { get; init; } = 2;

    public int SwitchDepth { get; init; } = 10;

    /// <summary>A node this deep is not split, but solved without a timeout.</summary>
    public int? MaxDepth { get; init; }

    public Heuristic Heuristic { get; init; }

    /// <summary>The set to branch on at the root.</summary>
    public Subset? FirstBranch { get; init; }

    /// <summary>Adds the paper's σ_p to each node's problem, for the extension p that would be branched on next.</summary>
    public bool SymmetryConstraints { get; init; }

    /// <summary>False gives the plain calculus, in which a ban excludes one set and no copies.</summary>
    public bool UseSymmetry { get; init; } = true;

    /// <summary>A node at <see cref="MaxDepth"/> that the oracle does not refute in its time is left to other solvers.</summary>
    internal bool Partition { get; init; }

    /// <summary>False keeps to the relabellings of the ground set.</summary>
    internal bool FindSymmetries { get; init; } = true;

    internal long MaxCopies { get; init; } = NodeProblem.MaxCopies;

    internal void Validate(Model model)
    {
        if (Timeout <= TimeSpan.Zero || TimeoutGrowth is < 1 or double.NaN || SwitchDepth < 0 || MaxDepth < 0)
            throw new ProblemException("The timeout must be positive, its growth at least 1, and no depth negative.");
        if (SymmetryConstraints && !UseSymmetry)
            throw new ProblemException("Symmetry constraints cannot be used without symmetry.");
        if (FirstBranch is not null && model.Families.IsEmpty)
            throw new ProblemException("The first branch is on a set, but the model has no family.");
        if (FirstBranch is { } set && ((set.Mask & ~model.Ground.All.Mask) != 0 || model.VariableOf(set) < 0))
            throw new ProblemException($"The first branch is on {set}, which the family {model.Families[0]} cannot hold.");
    }

    internal bool IsDeepest(int depth) => MaxDepth is { } deepest && depth >= deepest;

    internal bool HasTimeoutAt(int depth) => Partition || !IsDeepest(depth);

    internal TimeSpan TimeoutAt(int depth) =>
        TimeSpan.FromSeconds(
            Math.Min(LongestSeconds, Timeout.TotalSeconds * Math.Pow(TimeoutGrowth, Math.Max(0, depth - SwitchDepth))));
}
