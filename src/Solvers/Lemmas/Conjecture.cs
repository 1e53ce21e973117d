using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Lemmas;

/// <summary>A sum whose maximum would make a useful lemma.</summary>
/// <param name="Sum">To be maximised, with no constant.</param>
/// <param name="Variables">Only the rows among these variables are used, which makes the proof quick and keeps it valid.</param>
/// <param name="Group">A subgroup that keeps the sum and the variables.</param>
internal sealed record Conjecture(Objective Sum, int[] Variables, TreeGroup Group)
{
    /// <summary>Fewer terms than this make no row worth proving.</summary>
    private const int LeastTerms = 3;

    /// <summary>The objective's terms in these rising variables, signed so that more is better; null if too few.</summary>
    public static Objective? ShareOf(Instance whole, int[] variables)
    {
        int[] counted = [.. variables.Where(v => whole.Gains[v] != 0)];
        return counted.Length < LeastTerms
            ? null
            : new Objective(Maximize: true, [.. counted], [.. counted.Select(v => whole.Gains[v])], Constant: 0);
    }

    public OwnedRow Claiming(long maximum) => new([.. Sum.Variables], [.. Sum.Coefficients], maximum);
}
