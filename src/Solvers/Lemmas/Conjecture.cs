using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Lemmas;

/// <summary>A sum whose maximum would make a useful lemma.</summary>
/// <param name="Sum">To be maximised, with no constant.</param>
/// <param name="Variables">Only the rows among these variables are used, which makes the proof quick and keeps it valid.</param>
/// <param name="Ground">A refinement of the ground set whose symmetries keep the sum and the variables.</param>
internal sealed record Conjecture(Objective Sum, int[] Variables, GroundSet Ground)
{
    public OwnedRow Claiming(long maximum) => new([.. Sum.Variables], [.. Sum.Coefficients], maximum);
}
