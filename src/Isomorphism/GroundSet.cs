using System.Collections.Immutable;

namespace Symbreak.Isomorphism;

/// <summary>The set {1..n}, in consecutive parts. Its symmetries are the relabellings that keep each part.</summary>
public sealed class GroundSet
{
    public const int MaxSize = 16;

    public GroundSet(params ReadOnlySpan<int> partSizes)
    {
        var parts = ImmutableArray.CreateBuilder<Subset>();
        var generators = ImmutableArray.CreateBuilder<Permutation>();
        foreach (var size in partSizes)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(size);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(size, MaxSize - Size);
            parts.Add(new Subset((ushort)(((1 << size) - 1) << Size)));
            if (size >= 2)
                generators.Add(Permutation.Cycle(Size, 2));
            if (size >= 3)
                generators.Add(Permutation.Cycle(Size, size));
            for (var factor = 2; factor <= size; factor++)
                GroupOrder *= factor;
            Size += size;
        }

        Parts = parts.ToImmutable();
        Generators = generators.ToImmutable();
    }

    public int Size { get; }

    public ImmutableArray<Subset> Parts { get; }

    public Subset All => new((ushort)((1 << Size) - 1));

    /// <summary>The number of symmetries.</summary>
    public long GroupOrder { get; } = 1;

    /// <summary>Part by part, the swap of its first two points and then the cycle through all of them.</summary>
    internal ImmutableArray<Permutation> Generators { get; }
}
