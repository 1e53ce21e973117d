using Symbreak.Isomorphism;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Solvers.Search;

/// <summary>The paper's rules for choosing a Branch, for users who want them in place of the search's look-ahead.</summary>
internal sealed record PrescribedBranch(Heuristic Heuristic, Subset? First)
{
    /// <summary>Null leaves the choice to the look-ahead.</summary>
    public Subset? Choose(GroundSet ground, Node node, IEnumerable<Subset> free)
    {
        if (node.Depth == 0 && First is { } first && free.Contains(first))
            return first;
        if (Heuristic == Heuristic.Lookahead || !free.Any())
            return null;
        var takes = node.Takes.Members;
        var sign = Heuristic == Heuristic.SmallestClass ? 1 : -1;
        return free.MinBy(set => sign * CanonicalForm.Of(ground, new Family(takes.Add(set))).BigClassSize);
    }
}
