using System.Numerics;
using System.Security.Cryptography;
using System.Text;

namespace Symbreak.Isomorphism.Tests;

public class WideTests
{
    [Fact]
    public void Narrow_members_keep_their_values()
    {
        var set = new Subset(Bits: 5) with { Bits = 6 };
        set.Deconstruct(out var bits);

        Assert.Equal((6, 6UL, 6, Subset.Of(2, 3)), (bits, set.Mask, set.GetHashCode(), set));
        Assert.Equal(Subset.Of(1), Subset.Of(1, 40) with { Bits = 1 });
        Assert.Equal(2_432_902_008_176_640_000, new GroundSet(20).GroupOrder);
    }

    [Fact]
    public void Narrow_members_throw_rather_than_truncate()
    {
        var ground = new GroundSet(64);
        var empty = CanonicalForm.Of(ground, new Family([]));
        var chain = CanonicalForm.Of(ground, new Family(Enumerable.Range(1, 64).Select(length => Subset.Run(0, length))));

        Assert.Throws<OverflowException>(() => Subset.Of(17).Bits);
        Assert.Throws<OverflowException>(() => ground.GroupOrder);
        Assert.Throws<OverflowException>(() => empty.Automorphisms);
        Assert.Throws<OverflowException>(() => chain.ClassSize);
        Assert.Equal((1, 1), (empty.ClassSize, chain.Automorphisms));
        Assert.Equal(Enumerable.Range(1, 64).Aggregate(BigInteger.One, (product, i) => product * i), chain.BigClassSize);
    }

    [Fact]
    public void Elements_beyond_the_ground_set_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Subset.Of(65));
        Assert.Throws<ArgumentOutOfRangeException>(() => new GroundSet(32, 33));
        Assert.Throws<ArgumentException>(() => CanonicalForm.Of(new GroundSet(16), new Family([Subset.Of(17)])));
        Assert.Throws<ArgumentException>(() => CanonicalForm.Of(new GroundSet(63), new Family([Subset.Of(64)])));
    }

    [Fact]
    public void The_octads_have_the_Mathieu_group() =>
        Assert.Equal(244_823_040, CanonicalForm.Of(new GroundSet(24), WideSamples.Octads()).Automorphisms);

    [Fact]
    public void A_stars_centre_is_the_first_point() => Assert.Equal(
        "{{1,2}, {1,3}}",
        CanonicalForm.Of(new GroundSet(64), new Family([Subset.Of(9, 64), Subset.Of(33, 64)])).Family.ToString());

    /// <summary>Journals store canonical forms, so they must never change.</summary>
    [Fact]
    public void The_forms_are_pinned()
    {
        var random = new Random(6);
        var forms = Enumerable.Range(0, 100).Select(_ => WideSamples.Random(random))
            .Concat(WideSamples.VerySymmetric().Select(sample => (new GroundSet(sample.Size), sample.Family)))
            .Select(sample => CanonicalForm.Of(sample.Item1, sample.Item2).Family);

        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', forms)));

        Assert.Equal("0f26c2aa01f3e4d144bb9b330dcd5b14", Convert.ToHexStringLower(hash[..16]));
    }
}
