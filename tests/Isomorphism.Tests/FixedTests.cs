using System.Numerics;

namespace Symbreak.Isomorphism.Tests;

public sealed class FixedTests
{
    private static readonly Family Fano = new(Enumerable.Range(0, 7).Select(
        i => Subset.Of(1 + i, 1 + ((i + 1) % 7), 1 + ((i + 3) % 7))));

    [Fact]
    public void Groups_and_forms_agree_with_trying_every_permutation()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var size = random.Next(2, 7);
            var first = random.Next(3) == 0 ? random.Next(size + 1) : size;
            var ground = new GroundSet(first, size - first);
            Family[] kept = [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => Symmetric(ground, random))];
            List<PointMap> group = [.. Symmetries(ground).Where(map => kept.All(family => map.Apply(family).Equals(family)))];
            var relabellings = new Relabellings(ground, kept);
            Assert.Equal((seed, group.Count), (seed, (int)relabellings.Order));
            Assert.Subset(Keys(group), Keys(Symmetries(relabellings.Runs)));
            var generated = relabellings.AreOfRuns ? Symmetries(relabellings.Runs) : Closure(relabellings.Listed);
            Assert.Equal(Keys(group), Keys(generated));

            var sample = Symmetric(ground, random);
            var images = group.Select(map => map.Apply(sample)).ToHashSet();
            var form = relabellings.FormOf(sample);
            Assert.Contains(form.Family, images);
            Assert.Equal((images.Count, group.Count / images.Count), ((int)form.ClassSize, (int)form.Automorphisms));
            Assert.All(images.Take(20), image => Assert.Equal(form.Family, relabellings.FormOf(image).Family));
        }
    }

    [Fact]
    public void Two_fixed_families_are_never_exchanged()
    {
        Family[] sets = [new([Subset.Of(1, 3)]), new([Subset.Of(2, 4)])];
        Assert.Equal(4, new Relabellings(new GroundSet(4), sets).Order);
        Assert.Equal(8, new Relabellings(new GroundSet(4), [new Family(sets.Select(set => set.Members[0]))]).Order);
    }

    [Fact]
    public void A_scattered_set_among_64_points_keeps_both_symmetric_groups()
    {
        var relabellings = new Relabellings(new GroundSet(64), [new Family([Subset.OfMask(0x5555_5555_5555_5555)])]);
        Assert.Equal(BigInteger.Pow(new GroundSet(32).BigGroupOrder, 2), relabellings.Order);
        Assert.Equal(32 * 32, relabellings.FormOf(new Family([Subset.Of(7, 64)])).BigClassSize);
    }

    [Fact]
    public void The_generators_that_proofs_cite_never_change()
    {
        Assert.Equal("0143265 0153624 0216453 1023654", Spelt(new Relabellings(new GroundSet(7), [Fano])));
        Assert.Equal("210345 032145 032451", Spelt(new Relabellings(new GroundSet(6), [new Family([Subset.Of(1, 3)])])));

        static string Spelt(Relabellings relabellings) => string.Join(' ', relabellings.Listed.Select(Key));
    }

    private static string Key(PointMap map) => string.Concat(map.Images);

    private static SortedSet<string> Keys(IEnumerable<PointMap> maps) => [.. maps.Select(Key)];

    /// <summary>A few sets, often with their images under one permutation, so that some symmetry is left.</summary>
    private static Family Symmetric(GroundSet ground, Random random)
    {
        byte[] images = [.. Enumerable.Range(0, ground.Size).Select(point => (byte)point)];
        random.Shuffle(images);
        List<Subset> sets =
            [.. Enumerable.Range(0, random.Next(3)).Select(_ => Subset.OfMask((ulong)random.Next(1 << ground.Size)))];
        for (var (i, closes) = (0, random.Next(3) > 0); closes && i < sets.Count; i++)
            sets.AddRange([.. new[] { new PointMap(images).Apply(sets[i]) }.Except(sets)]);
        return new Family(sets);
    }

    private static IEnumerable<PointMap> Symmetries(GroundSet ground, params byte[] images) => images.Length == ground.Size
        ? [new PointMap(images)]
        : ground.Parts.Single(part => part.Elements.Contains(images.Length + 1)).Elements.Select(element => (byte)(element - 1))
            .Except(images).SelectMany(image => Symmetries(ground, [.. images, image]));

    private static List<PointMap> Closure(IReadOnlyList<PointMap> generators)
    {
        List<PointMap> all = [.. generators];
        var seen = Keys(all);
        for (var i = 0; i < all.Count; i++)
        {
            var element = all[i];
            all.AddRange(generators.Select(next => new PointMap([.. element.Images.Select(point => next.Images[point])]))
                .Where(product => seen.Add(Key(product))));
        }

        return all;
    }
}
