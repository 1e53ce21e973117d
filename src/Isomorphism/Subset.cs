using System.Numerics;

namespace Symbreak.Isomorphism;

/// <summary>A subset of the ground set. Bit i stands for the element that users call i + 1.</summary>
public readonly record struct Subset(ushort Bits)
{
    public int Size => BitOperations.PopCount(Bits);

    /// <summary>The elements in rising order, numbered from 1.</summary>
    public IEnumerable<int> Elements
    {
        get
        {
            for (uint rest = Bits; rest != 0; rest &= rest - 1)
                yield return BitOperations.TrailingZeroCount(rest) + 1;
        }
    }

    /// <summary>The set of the given elements, numbered from 1.</summary>
    public static Subset Of(params ReadOnlySpan<int> elements)
    {
        var bits = 0;
        foreach (var element in elements)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(element, 1);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(element, GroundSet.MaxSize);
            bits |= 1 << (element - 1);
        }

        return new Subset((ushort)bits);
    }

    public override string ToString() => "{" + string.Join(',', Elements) + "}";
}
