using System.Numerics;

namespace Symbreak.Isomorphism;

/// <summary>
/// The one representative of a family's isomorphism class. It is the same on every machine and in every release.
/// </summary>
public sealed class CanonicalForm
{
    private readonly BigInteger groupOrder;
    private readonly Permutation? labelling;

    internal CanonicalForm(BigInteger groupOrder, Family family, BigInteger automorphisms, Permutation? labelling)
    {
        this.groupOrder = groupOrder;
        this.labelling = labelling;
        Family = family;
        BigAutomorphisms = automorphisms;
    }

    public Family Family { get; }

    /// <summary>The number of symmetries of the ground set that keep the family.</summary>
    /// <exception cref="OverflowException">It does not fit, which takes more than 20 elements.</exception>
    public long Automorphisms => (long)BigAutomorphisms;

    /// <summary>The number of distinct copies of the family.</summary>
    /// <exception cref="OverflowException">It does not fit, which takes more than 20 elements.</exception>
    public long ClassSize => (long)BigClassSize;

    /// <summary>The number of <see cref="Automorphisms"/>, however large.</summary>
    public BigInteger BigAutomorphisms { get; }

    /// <summary>The <see cref="ClassSize"/>, however large.</summary>
    public BigInteger BigClassSize =>
        groupOrder > long.MaxValue ? groupOrder / BigAutomorphisms : (long)groupOrder / Automorphisms;

    /// <summary>Sends the given family to <see cref="Family"/>.</summary>
    internal Permutation Labelling => labelling ?? throw new InvalidOperationException("A permutation holds 16 points.");

    /// <exception cref="ArgumentException">A member lies outside the ground set.</exception>
    public static CanonicalForm Of(GroundSet ground, Family family)
    {
        RequireWithin(ground, family);
        if (ground.IsWide)
        {
            var wide = new WideSearch(ground, family);
            return new CanonicalForm(ground.BigGroupOrder, wide.CanonicalFamily, wide.Automorphisms, labelling: null);
        }

        var search = new CanonicalSearch(ground.Size, ground.Parts.AsSpan(), family);
        return new CanonicalForm(ground.BigGroupOrder, search.CanonicalFamily(), search.Order, search.Labelling);
    }

    internal static void RequireWithin(GroundSet ground, Family family)
    {
        if (family.Members is [.., var last] && last.Mask > ground.All.Mask)
            throw new ArgumentException($"The set {last} lies outside the ground set.", nameof(family));
    }
}
