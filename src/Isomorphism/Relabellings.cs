using System.Collections.Immutable;

namespace Symbreak.Isomorphism;

/// <summary>The relabellings of a ground set that keep each of its parts and each of some fixed families as a whole.</summary>
internal sealed class Relabellings
{
    /// <exception cref="ArgumentException">A fixed set lies outside the ground set.</exception>
    public Relabellings(GroundSet ground, IEnumerable<Family> fixedFamilies)
    {
        Declared = ground;
        Fixed = [.. fixedFamilies];
        if (Fixed.Any(family => family.Members is [.., var last] && last.Mask > ground.All.Mask))
            throw new ArgumentException("A fixed set lies outside the ground set.", nameof(fixedFamilies));
        Runs = Fixed.IsEmpty ? ground : new GroundSet([.. ground.Parts.SelectMany(RunsIn)]);
    }

    public GroundSet Declared { get; }

    public ImmutableArray<Family> Fixed { get; }

    /// <summary>
    /// The parts, cut wherever swapping two neighbours would change a fixed family. Such swaps generate every order of a run,
    /// so each symmetry of this ground set is one of the relabellings.
    /// </summary>
    public GroundSet Runs { get; }

    private IEnumerable<int> RunsIn(Subset part)
    {
        var length = 0;
        foreach (var element in part.Elements)
        {
            if (length > 0 && !Fixed.All(family => Twins.SwapKeeps(family.Members.AsSpan(), 3UL << (element - 2))))
            {
                yield return length;
                length = 0;
            }

            length++;
        }

        yield return length;
    }
}
