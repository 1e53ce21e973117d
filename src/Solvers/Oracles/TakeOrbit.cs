using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Oracles;

/// <summary>
/// Sorts the extensions of some takes into classes under any group, and counts their copies without listing them. A copy of
/// the takes plus an image of the new literal under their stabiliser is a copy of the extension. Each copy arises so once
/// for each of its literals that could have been the new one.
/// </summary>
internal sealed class TakeOrbit
{
    private readonly SetOrbit? orbit;
    private readonly Group stabiliser;

    /// <param name="takes">The codes of their literals.</param>
    /// <param name="most">
    /// If the takes have more copies than this, they count as a sequence, and only the ratios of the counts mean anything.
    /// </param>
    public TakeOrbit(LiteralGroup group, int[] takes, int most)
    {
        Takes = takes;
        var random = new Random(1);
        orbit = SetOrbit.Of(takes, group.Chain, group.Generators, most);
        stabiliser = orbit?.Stabiliser(random) ?? takes.Aggregate(
            group.Chain, (fixing, take) => fixing.IsTrivial ? fixing : fixing.Stabiliser(fixing.OrbitOf(take), random));
    }

    public int[] Takes { get; }

    /// <summary>In the order of their first variables.</summary>
    public List<Extension> Classes(IEnumerable<int> open) =>
    [
        .. from variable in open
           group variable by LeastOf(Literal.Of(variable, negative: false).Code) into alike
           let equivalents = Equivalents(Literal.Of(alike.First(), negative: false).Code)
           let copies = (orbit?.Count ?? 1L) * SizeOf(alike.Key) / equivalents.Count(least => least == alike.Key)
           group new Extension(alike.First(), alike.Count(), copies) by equivalents.Min() into orbits
           select orbits.First() with { Variables = orbits.Sum(extension => extension.Variables) },
    ];

    /// <summary>For each literal whose removal leaves a copy of the takes, the orbit that it stands for.</summary>
    private List<int> Equivalents(int added)
    {
        List<int> orbits = [LeastOf(added)];
        for (var i = 0; i < Takes.Length && orbit is not null; i++)
        {
            int[] rest = [.. Takes[..i], added, .. Takes[(i + 1)..]];
            if (orbit.Contains(rest))
                orbits.Add(LeastOf(Letter.Apply(orbit.WayBack(rest), Takes[i])));
        }

        return orbits;
    }

    private int LeastOf(int literal) => stabiliser.IsTrivial ? literal : stabiliser.Orbits.LeastOf(literal);

    private int SizeOf(int literal) => stabiliser.IsTrivial ? 1 : stabiliser.Orbits.SizeOf(literal);
}
