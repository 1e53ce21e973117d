namespace Symbreak.Isomorphism;

/// <summary>
/// The one representative of a family's isomorphism class. It is the same on every machine and in every release.
/// </summary>
public sealed class CanonicalForm
{
    private CanonicalForm(GroundSet ground, CanonicalSearch search)
    {
        Family = search.CanonicalFamily();
        Labelling = search.Labelling;
        Automorphisms = search.Group.Order;
        ClassSize = ground.GroupOrder / Automorphisms;
    }

    public Family Family { get; }

    /// <summary>The number of symmetries of the ground set that keep the family.</summary>
    public long Automorphisms { get; }

    /// <summary>The number of distinct copies of the family.</summary>
    public long ClassSize { get; }

    /// <summary>Sends the given family to <see cref="Family"/>.</summary>
    internal Permutation Labelling { get; }

    /// <exception cref="ArgumentException">A member lies outside the ground set.</exception>
    public static CanonicalForm Of(GroundSet ground, Family family) =>
        new(ground, new CanonicalSearch(ground.Size, ground.Parts.AsSpan(), family));
}
