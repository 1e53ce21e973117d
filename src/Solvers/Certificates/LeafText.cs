using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;

namespace Symbreak.Solvers.Certificates;

internal static class LeafText
{
    /// <summary>A black box's leaf as its line in a tree.</summary>
    public static string Of(OracleLeaf leaf)
    {
        var goal = leaf.Kind != OracleLeafKind.Drat ? ""
            : leaf.Goal == Inequality.Trivial ? " -"
            : FormattableString.Invariant($" {leaf.Goal.Bound}");
        return $"{(char)leaf.Kind} {leaf.Name} {(leaf.Preferred is { } variable ? $"{variable}" : "-")}{goal}";
    }
}
