using Symbreak.Isomorphism;

namespace Symbreak.Benchmarks.Kernels;

internal static class RandomSets
{
    public static Subset[] All(int groundSize) =>
        [.. Enumerable.Range(0, 1 << groundSize).Select(bits => new Subset((ushort)bits))];

    /// <summary>Distinct sets, the same ones every time.</summary>
    public static Subset[] Draw(int count, int groundSize)
    {
        var sets = All(groundSize);
        new Random(1).Shuffle(sets);
        return sets[..count];
    }
}
