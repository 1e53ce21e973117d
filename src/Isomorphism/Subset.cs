using System.Numerics;

namespace Symbreak.Isomorphism;

/// <summary>A subset of the ground set. Bit i stands for the element that users call i + 1.</summary>
public readonly record struct Subset
{
    private const uint HashMultiplier = 0x9E37_79B1;

    public Subset(ushort Bits) => Mask = Bits;

    /// <summary>A bit for each of up to 64 elements.</summary>
    public ulong Mask { get; private init; }

    /// <summary>The <see cref="Mask"/> of a set within the first 16 elements.</summary>
    /// <exception cref="OverflowException">The set has a later element.</exception>
    public ushort Bits
    {
        get => checked((ushort)Mask);
        init => Mask = value;
    }

    public int Size => BitOperations.PopCount(Mask);

    /// <summary>The elements in rising order, numbered from 1.</summary>
    public IEnumerable<int> Elements
    {
        get
        {
            for (var rest = Mask; rest != 0; rest &= rest - 1)
                yield return BitOperations.TrailingZeroCount(rest) + 1;
        }
    }

    /// <summary>The set of the given elements, numbered from 1.</summary>
    public static Subset Of(params ReadOnlySpan<int> elements)
    {
        var mask = 0UL;
        foreach (var element in elements)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(element, 1);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(element, GroundSet.MaxWideSize);
            mask |= 1UL << (element - 1);
        }

        return OfMask(mask);
    }

    public static Subset OfMask(ulong mask) => new() { Mask = mask };

    /// <exception cref="OverflowException">The set has an element beyond 16.</exception>
    public void Deconstruct(out ushort Bits) => Bits = this.Bits;

    // A hash modulo 2³². Folding the halves plainly would confuse each element with the one 32 further on.
    public override int GetHashCode() => unchecked((int)((uint)Mask + ((uint)(Mask >> 32) * HashMultiplier)));

    public override string ToString() => "{" + string.Join(',', Elements) + "}";

    /// <summary>The <paramref name="count"/> consecutive points from <paramref name="first"/> on, counted from 0.</summary>
    internal static Subset Run(int first, int count) =>
        OfMask(count == 0 ? 0 : ulong.MaxValue >> (GroundSet.MaxWideSize - count) << first);
}
