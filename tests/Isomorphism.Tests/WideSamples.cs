using System.Numerics;

namespace Symbreak.Isomorphism.Tests;

/// <summary>Families on 17 to 64 points, most of them regular.</summary>
internal static class WideSamples
{
    public static Family Shuffled(Random random, GroundSet ground, Family family)
    {
        var images = Symmetry(random, ground);
        return new Family(family.Members.Select(set => Image(set, images)));
    }

    /// <summary>A few sets, closed under a power of a random symmetry.</summary>
    public static (GroundSet, Family) Random(Random random)
    {
        var size = random.Next(17, 65);
        var cut = random.Next(size + 1);
        var ground = random.Next(3) == 0 ? new GroundSet(cut, size - cut) : new GroundSet(size);
        var step = Symmetry(random, ground);
        var power = random.GetItems([1, 6, 12, 60, 420], 1)[0];
        int[] images = [.. step.Select((_, point) => Enumerable.Range(0, power).Aggregate(point, (image, _) => step[image]))];
        var setSize = random.Next(2) == 0 ? 2 : random.Next(1, size);
        HashSet<Subset> sets = [];
        for (var seeds = random.Next(30); seeds > 0 && sets.Count < 100; seeds--)
        {
            var set = Set(Symmetry(random, new GroundSet(size)).Take(setSize));
            while (sets.Count < 200 && sets.Add(set))
                set = Image(set, images);
        }

        return (ground, new Family(sets));
    }

    /// <summary>A union of cycles, in which every point looks the same until one is singled out.</summary>
    public static Family Cycles(Random random)
    {
        List<Subset> edges = [];
        for (int start = 0, length; start < 62; start += length)
        {
            length = Math.Min(random.Next(3, 9), 64 - start);
            edges.AddRange(Enumerable.Range(0, length).Select(i => Set([start + i, start + ((i + 1) % length)])));
        }

        return new Family(edges);
    }

    public static IEnumerable<(int Size, Family Family)> VerySymmetric()
    {
        yield return Graph(64, (_, _) => false);
        yield return Graph(64, (_, _) => true);
        yield return Graph(64, (a, b) => a / 2 == b / 2);
        yield return Graph(64, (a, b) => a / 2 != b / 2);
        yield return Graph(64, (a, b) => a / 32 != b / 32 && a % 32 != b % 32);
        yield return Graph(64, (a, b) => int.IsPow2(a ^ b)); // The cube
        yield return Graph(64, (a, b) => a / 8 == b / 8 || a % 8 == b % 8); // The rook's graph
        yield return Graph(
            49, (a, b) => a / 7 == b / 7 || a % 7 == b % 7 || ((a / 7) + a) % 7 == ((b / 7) + b) % 7); // A Latin square
        yield return Graph(64, (a, b) => a / 16 == b / 16 && (a < 32 ? Rook(a % 16, b % 16) : Shrikhande(a % 16, b % 16)));
        foreach (var prime in (int[])[17, 29, 37, 61])
            yield return Graph(prime, (a, b) => BigInteger.ModPow(b - a, (prime - 1) / 2, prime) == 1); // Paley
        yield return Translates(21, 3, 6, 7, 12, 14); // The planes of orders 4, 5 and 7
        yield return Translates(31, 1, 5, 11, 24, 25, 27);
        yield return Translates(57, 0, 1, 3, 13, 32, 36, 43, 52);
        yield return Translates(23, 1, 2, 3, 4, 6, 8, 9, 12, 13, 16, 18); // A Hadamard design
        yield return (63, new Family(
            Pairs(63).Select(pair => Subset.Of(pair.A + 1, pair.B + 1, (pair.A + 1) ^ (pair.B + 1))))); // PG(5,2)
        yield return (64, new Family(Enumerable.Range(1, 63).Select(
            normal => Set(Enumerable.Range(0, 64).Where(point => int.PopCount(point & normal) % 2 == 1))))); // A simplex code
        yield return (24, Octads());

        static bool Rook(int a, int b) => a / 4 == b / 4 || a % 4 == b % 4;
        static bool Shrikhande(int a, int b) =>
            (((b / 4) - (a / 4)) & 3, (b - a) & 3) is (0, 1) or (0, 3) or (1, 0) or (3, 0) or (1, 1) or (3, 3);
    }

    /// <summary>The words of weight 8 in the extended Golay code.</summary>
    public static Family Octads() => new(
        from message in Enumerable.Range(0, 1 << 12)
        let word = Enumerable.Range(0, 12).Aggregate(0UL, (sum, i) => sum ^ (((message >> i) & 1) == 0 ? 0 : 0xC75UL << i))
        let set = Subset.OfMask(word | ((ulong.PopCount(word) & 1) << 23))
        where set.Size == 8
        select set);

    private static IEnumerable<(int A, int B)> Pairs(int size) =>
        from b in Enumerable.Range(0, size) from a in Enumerable.Range(0, b) select (a, b);

    private static (int, Family) Graph(int size, Func<int, int, bool> adjacent) =>
        (size, new Family(Pairs(size).Where(pair => adjacent(pair.A, pair.B)).Select(pair => Set([pair.A, pair.B]))));

    private static (int, Family) Translates(int size, params int[] block) =>
        (size, new Family(Enumerable.Range(0, size).Select(shift => Set(block.Select(point => (point + shift) % size)))));

    private static Subset Set(IEnumerable<int> points) => Subset.Of([.. points.Select(point => point + 1)]);

    private static Subset Image(Subset set, int[] images) => Set(set.Elements.Select(element => images[element - 1]));

    private static int[] Symmetry(Random random, GroundSet ground)
    {
        var images = Enumerable.Range(0, ground.Size).ToArray();
        foreach (var part in ground.Parts.Where(part => part.Size > 0))
            random.Shuffle(images.AsSpan(part.Elements.First() - 1, part.Size));
        return images;
    }
}
