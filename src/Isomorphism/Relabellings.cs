using System.Collections.Immutable;
using System.Numerics;

namespace Symbreak.Isomorphism;

/// <summary>
/// The relabellings of a ground set that keep each of its parts and each of some fixed families as a whole. Safe on any thread.
/// </summary>
internal sealed class Relabellings
{
    private readonly Lazy<FixedForm> fixedForm;

    /// <exception cref="ArgumentException">A fixed set lies outside the ground set.</exception>
    public Relabellings(GroundSet ground, IEnumerable<Family> fixedFamilies)
    {
        Declared = ground;
        Fixed = [.. fixedFamilies];
        if (Fixed.Any(family => family.Members is [.., var last] && last.Mask > ground.All.Mask))
            throw new ArgumentException("A fixed set lies outside the ground set.", nameof(fixedFamilies));
        Runs = Fixed.IsEmpty ? ground : new GroundSet([.. ground.Parts.SelectMany(RunsIn)]);
        fixedForm = new(() =>
        {
            var search = new WideSearch(Declared, [.. Fixed]);
            return new FixedForm(search.Automorphisms, [.. search.Generators], search.Labelling.Inverse());
        });
    }

    public GroundSet Declared { get; }

    public ImmutableArray<Family> Fixed { get; }

    /// <summary>
    /// The parts, cut wherever swapping two neighbours would change a fixed family. Such swaps generate every order of a run,
    /// so each symmetry of this ground set is one of the relabellings.
    /// </summary>
    public GroundSet Runs { get; }

    public BigInteger Order => Fixed.IsEmpty ? Declared.BigGroupOrder : fixedForm.Value.Order;

    /// <summary>Whether the symmetries of <see cref="Runs"/> are all there is.</summary>
    public bool AreOfRuns => Fixed.IsEmpty || Order == Runs.BigGroupOrder;

    /// <summary>
    /// The generators, or none if those of <see cref="Runs"/> do. Proofs cite them by number, so they must never change.
    /// </summary>
    public ImmutableArray<PointMap> Listed => AreOfRuns ? [] : fixedForm.Value.Generators;

    /// <summary>
    /// The one representative of the family's images under these relabellings. Labelling the family together with the fixed
    /// ones gives a pair that depends on its class alone, but in which the fixed families have moved. Their own canonical
    /// labelling depends on that pair alone, and leads back to where they were given. So it costs two searches.
    /// </summary>
    /// <exception cref="ArgumentException">A member lies outside the ground set.</exception>
    public CanonicalForm FormOf(Family family)
    {
        if (AreOfRuns)
            return CanonicalForm.Of(Runs, family);
        CanonicalForm.RequireWithin(Declared, family);
        var together = new WideSearch(Declared, [family, .. Fixed]);
        var moved = new WideSearch(Declared, [.. Fixed.Select(together.Labelling.Apply)]);
        var representative = fixedForm.Value.Back.Apply(moved.Labelling.Apply(together.CanonicalFamily));
        return new CanonicalForm(Order, representative, together.Automorphisms, labelling: null);
    }

    private IEnumerable<int> RunsIn(Subset part)
    {
        var length = 0;
        foreach (var element in part.Elements)
        {
            if (length > 0 && !Twins.SwapKeeps(Fixed.AsSpan(), 3UL << (element - 2)))
            {
                yield return length;
                length = 0;
            }

            length++;
        }

        yield return length;
    }

    /// <param name="Back">Sends the fixed families' canonical form to them.</param>
    private sealed record FixedForm(BigInteger Order, ImmutableArray<PointMap> Generators, PointMap Back);
}
