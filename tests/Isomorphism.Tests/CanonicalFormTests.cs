using System.Security.Cryptography;
using System.Text;

namespace Symbreak.Isomorphism.Tests;

public class CanonicalFormTests
{
    private static readonly GroundSet Sixteen = new(16);

    /// <summary>Journals store canonical forms. If this fails, old runs would count a class twice: undo the change.</summary>
    [Fact]
    public void Canonical_forms_never_change()
    {
        var random = new Random(5);
        var forms = Enumerable.Range(0, 500).Select(_ => Samples.Ground(random, 16))
            .Select(ground => CanonicalForm.Of(ground, Samples.Family(random, ground)))
            .Concat(Samples.VerySymmetric().Select(family => CanonicalForm.Of(Sixteen, family)));

        var hash = SHA256.HashData(Encoding.ASCII.GetBytes(string.Join('\n', forms.Select(form => form.Family))));

        Assert.Equal("472f915472053ad5ccd7978c13399495", Convert.ToHexStringLower(hash[..16]));
    }

    [Fact]
    public void The_centre_of_a_star_comes_first() =>
        Assert.Equal(
            "{{1,2}, {1,3}}",
            CanonicalForm.Of(new GroundSet(5), new Family([Subset.Of(2, 5), Subset.Of(4, 5)])).Family.ToString());

    [Fact]
    public void Every_symmetry_keeps_the_power_set()
    {
        var form = CanonicalForm.Of(Sixteen, new Family(Samples.AllSets(Sixteen)));

        Assert.Equal((20_922_789_888_000, 1, 65_536), (form.Automorphisms, form.ClassSize, form.Family.Members.Length));
    }

    [Fact]
    public void An_empty_ground_set_has_one_symmetry() =>
        Assert.Equal(1, CanonicalForm.Of(new GroundSet(0), new Family([default])).Automorphisms);

    [Fact]
    public void A_set_outside_the_ground_set_is_refused() =>
        Assert.Throws<ArgumentException>(() => CanonicalForm.Of(new GroundSet(3), new Family([Subset.Of(4)])));

    [Fact]
    public void A_long_symmetric_chain_is_embedded_without_trying_every_order()
    {
        var node = Enumerable.Range(1, 16).Aggregate(Node.Root, (parent, element) => parent.Branch(Subset.Of(element)).Take);
        node = node.Branch(Subset.Of(1, 2)).Ban;

        var open = OpenExtensions.Of(Sixteen, node, Samples.AllSets(Sixteen).Where(set => set.Size <= 3));

        Assert.Equal([0, 3], open.Select(found => found.Sets[0].Size));
    }

    [Fact]
    public void Copies_are_streamed()
    {
        var chain = new Family(Enumerable.Range(1, 16).Select(length => new Subset((ushort)((1 << length) - 1))));

        Assert.Equal(1000, Copies.Of(Sixteen, chain).Take(1000).Distinct().Count());
    }
}
