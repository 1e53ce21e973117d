using Symbreak.Problems.Models;
using Symbreak.Proofs.Oracles;

namespace Symbreak.Proofs.Checking;

/// <summary>What a tree is about, and so which leaves it may have. The callbacks are called from several threads.</summary>
/// <param name="Goal">Row 0.</param>
/// <param name="Group">It keeps the model and the goal.</param>
internal sealed record Tree(Inequality Goal, CheckerGroup Group)
{
    /// <summary>Gets each listed solution, once it is checked. Null unless the tree is an enumeration.</summary>
    public Action<Solution>? OnSolution { get; init; }

    /// <summary>
    /// Judges each leaf that a black box decided or is left to decide. Null in a lemma, which has no open leaves either.
    /// </summary>
    public Action<OracleLeaf>? OnOracleLeaf { get; init; }
}

/// <summary>What a checked piece leaves behind.</summary>
/// <param name="Open">One for each of its open leaves, which the counts leave out.</param>
internal sealed record CheckedPiece(IReadOnlyList<Snapshot> Open, long Nodes, long Leaves);
