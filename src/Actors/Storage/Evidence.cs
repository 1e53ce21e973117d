using System.Numerics;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Storage;

/// <summary>What one transaction stores: all that an attempt's event will rest on, or just a solution.</summary>
internal sealed record Evidence(RankedSolution? Best, AttemptEvidence? Attempt = null);

/// <param name="Fragment">Compressed.</param>
internal sealed record AttemptEvidence(
    long Id, byte[] Fragment, IReadOnlyList<Subproblem> Open, IReadOnlyList<FamilyClass> Classes);

/// <param name="Rank">Higher is better: the objective's value, negated when minimising, or 0 without an objective.</param>
internal sealed record RankedSolution(long Rank, Solution Solution);

/// <summary>An isomorphism class, by its canonical form and its number of labelled members.</summary>
/// <param name="IsWide">Whether the database keeps it in the form for more than 16 points.</param>
internal sealed record FamilyClass(Family Canonical, BigInteger Size, bool IsWide = false)
{
    public static FamilyClass Of(Relabellings relabellings, Family family)
    {
        var form = relabellings.FormOf(family);
        return new FamilyClass(form.Family, form.BigClassSize, relabellings.Declared.IsWide);
    }
}
