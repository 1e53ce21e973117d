namespace Symbreak.Isomorphism.Tests;

/// <summary>Seeded families, from shapeless to very symmetric.</summary>
internal static class Samples
{
    public static GroundSet Ground(Random random, int maxSize)
    {
        var size = random.Next(1, maxSize + 1);
        var cut = random.Next(size + 1);
        return random.Next(3) == 0 ? new GroundSet(cut, size - cut) : new GroundSet(size);
    }

    public static Permutation Symmetry(Random random, GroundSet ground)
    {
        var images = Enumerable.Range(0, ground.Size).ToArray();
        foreach (var part in ground.Parts.Where(part => part.Size > 0))
            random.Shuffle(images.AsSpan(part.Elements.First() - 1, part.Size));
        return Permutation.Of(images);
    }

    /// <summary>A few sets, closed under up to two symmetries as long as that keeps the family small.</summary>
    public static Family Family(Random random, GroundSet ground)
    {
        while (true)
        {
            var generators = Enumerable.Range(0, random.Next(3)).Select(_ => Power(Symmetry(random, ground), random.Next(1, 13)));
            var setSize = random.Next(2) == 0 ? random.Next(1, 5) : (int?)null;
            var seeds = Enumerable.Range(0, random.Next(random.Next(2) == 0 ? 4 : 24)).Select(_ => Set(random, ground, setSize))
                .ToArray();
            var sets = new AutomorphismGroup([.. generators], []).Orbits(seeds).SelectMany(orbit => orbit).Take(301).ToArray();
            if (sets.Length <= 300)
                return new Family(sets);
        }
    }

    public static IEnumerable<Subset> AllSets(GroundSet ground) =>
        Enumerable.Range(0, 1 << ground.Size).Select(bits => new Subset((ushort)bits));

    /// <summary>Families on 16 points that refinement alone cannot tell much about.</summary>
    public static IEnumerable<Family> VerySymmetric()
    {
        var all = AllSets(new GroundSet(16)).ToArray();
        static int Sum(Subset set) => set.Elements.Aggregate(0, (sum, element) => sum ^ (element - 1));
        Family Graph(Func<int, int, bool> adjacent) =>
            new(all.Where(set => set.Size == 2 && adjacent(set.Elements.First() - 1, set.Elements.Last() - 1)));

        yield return new Family([]);
        yield return Graph((_, _) => true);
        yield return Graph((a, b) => a / 2 == b / 2);
        yield return Graph((a, b) => a / 4 == b / 4);
        yield return Graph((a, b) => int.PopCount(a ^ b) is 1 or 4); // Clebsch
        yield return Graph((a, b) => a / 4 == b / 4 || a % 4 == b % 4); // The rook's graph
        yield return Graph(
            (a, b) => (((b / 4) - (a / 4)) & 3, (b - a) & 3) is (0, 1) or (0, 3) or (1, 0) or (3, 0) or (1, 1) or (3, 3)); // Shrikhande
        yield return Graph((a, b) => a < 6 ? b < 6 && a / 3 == b / 3 : b - a is 1 or 9); // Two triangles and a ten-cycle
        yield return new Family(all.Where(set => set.Size == 3));
        yield return new Family(all.Where(set => set.Size == 3 && Sum(set) == 0 && (set.Bits & 1) == 0)); // The lines of PG(3,2)
        yield return new Family(all.Where(set => set.Size == 4 && Sum(set) == 0)); // The planes of AG(4,2)
        yield return new Family(all.Where(set => set.Size == 6 && Sum(set) == 0)); // Weight 6 in the extended Hamming code
    }

    /// <summary>A union of cycles, in which every point looks the same until one is singled out.</summary>
    public static Family Cycles(Random random)
    {
        List<Subset> edges = [];
        for (int start = 0, length; start < 14; start += length)
        {
            length = Math.Min(random.Next(3, 7), 16 - start);
            for (var i = 0; i < length; i++)
                edges.Add(Subset.Of(start + i + 1, start + ((i + 1) % length) + 1));
        }

        return new Family(edges);
    }

    private static Subset Set(Random random, GroundSet ground, int? size)
    {
        var points = ground.All.Elements.ToArray();
        random.Shuffle(points);
        return Subset.Of(points.AsSpan(0, Math.Min(size ?? random.Next(ground.Size + 1), ground.Size)));
    }

    private static Permutation Power(Permutation permutation, int exponent) =>
        Enumerable.Repeat(permutation, exponent).Aggregate((product, factor) => product.After(factor));
}
