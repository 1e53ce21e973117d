using System.Collections.Immutable;

namespace Symbreak.Isomorphism;

/// <summary>
/// One link of a stabiliser chain: a point's orbit under the automorphisms that fix the points of the links above.
/// </summary>
internal readonly record struct BasicOrbit(int Point, Subset Orbit);

/// <summary>The symmetries of the ground set that keep a family.</summary>
/// <param name="Chain">Deepest link first.</param>
internal sealed record AutomorphismGroup(ImmutableArray<Permutation> Generators, ImmutableArray<BasicOrbit> Chain)
{
    public long Order => Chain.Aggregate(1L, (order, link) => order * link.Orbit.Size);

    public static AutomorphismGroup Of(GroundSet ground, Family family) =>
        new CanonicalSearch(ground.Size, ground.Parts.AsSpan(), family).Group;

    /// <summary>The orbits that hold the given sets, in the order first met. Each begins with the set that met it.</summary>
    public IEnumerable<IReadOnlyList<Subset>> Orbits(IEnumerable<Subset> sets)
    {
        var seen = new HashSet<Subset>();
        foreach (var set in sets.Where(seen.Add))
        {
            List<Subset> orbit = [set];
            for (var i = 0; i < orbit.Count; i++)
            {
                foreach (var generator in Generators)
                {
                    var image = generator.Apply(orbit[i]);
                    if (seen.Add(image))
                        orbit.Add(image);
                }
            }

            yield return orbit;
        }
    }
}
