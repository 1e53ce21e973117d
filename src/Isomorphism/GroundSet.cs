using System.Collections.Immutable;
using System.Numerics;

namespace Symbreak.Isomorphism;

/// <summary>The set {1..n}, in consecutive parts. Its symmetries are the relabellings that keep each part.</summary>
public sealed class GroundSet
{
    /// <summary>The most elements that <see cref="Subset.Bits"/> and the vector kernels hold.</summary>
    public const int MaxSize = 16;

    /// <summary>The most elements of any ground set. One with more than <see cref="MaxSize"/> is called wide.</summary>
    public const int MaxWideSize = 64;

    public GroundSet(params ReadOnlySpan<int> partSizes)
    {
        var parts = ImmutableArray.CreateBuilder<Subset>();
        var generators = ImmutableArray.CreateBuilder<Rotation>();
        foreach (var size in partSizes)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(size);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(size, MaxWideSize - Size);
            parts.Add(Subset.Run(Size, size));
            if (size >= 2)
                generators.Add(new Rotation(Size, 2));
            if (size >= 3)
                generators.Add(new Rotation(Size, size));
            for (var factor = 2; factor <= size; factor++)
                BigGroupOrder *= factor;
            Size += size;
        }

        Parts = parts.ToImmutable();
        Generators = generators.ToImmutable();
    }

    public int Size { get; }

    public ImmutableArray<Subset> Parts { get; }

    public Subset All => Subset.Run(0, Size);

    /// <summary>The number of symmetries.</summary>
    /// <exception cref="OverflowException">It does not fit, which takes more than 20 elements.</exception>
    public long GroupOrder => (long)BigGroupOrder;

    /// <summary>The number of symmetries, however large.</summary>
    public BigInteger BigGroupOrder { get; } = 1;

    internal bool IsWide => Size > MaxSize;

    /// <summary>Part by part, the swap of its first two points and then the cycle through all of them.</summary>
    internal ImmutableArray<Rotation> Generators { get; }
}
