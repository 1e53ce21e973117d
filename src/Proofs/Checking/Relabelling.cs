using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.CompilerServices;
using Symbreak.Isomorphism;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>The checker's own permutation of at most 16 points: the image of point i is in bits 4i to 4i + 3.</summary>
internal readonly record struct Relabelling(ulong Images)
{
    private const int DigitBits = 4;
    private const ulong DigitMask = (1 << DigitBits) - 1;

    /// <summary>For each point, the set of the points in its part.</summary>
    public static int[] PartOfEachPoint(ImmutableArray<int> partSizes) =>
        [.. partSizes.SelectMany((size, part) => Enumerable.Repeat(((1 << size) - 1) << partSizes.Take(part).Sum(), size))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Relabelling Parse(ReadOnlySpan<byte> digits, int[] partOfPoint)
    {
        if (digits.Length != partOfPoint.Length)
            throw new InvalidProofException("a permutation needs one digit for each point");
        ulong images = 0;
        for (var point = 0; point < digits.Length; point++)
        {
            var image = (char)digits[point] switch
            {
                >= '0' and <= '9' and var digit => digit - '0',
                >= 'a' and <= 'f' and var digit => digit - 'a' + 10,
                >= 'A' and <= 'F' and var digit => digit - 'A' + 10,
                _ => throw new InvalidProofException("a permutation is written in hexadecimal digits"),
            };
            images |= (ulong)image << (DigitBits * point);
        }

        return InGroup(images, partOfPoint);
    }

    /// <summary>Throws unless the images are distinct and each lies in its point's part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Relabelling InGroup(ulong images, int[] partOfPoint)
    {
        // There are at most 16 points.
        unchecked
        {
            var hit = 0;
            for (var point = 0; point < partOfPoint.Length; point++)
            {
                var image = 1 << (int)((images >> (DigitBits * point)) & DigitMask);
                if ((partOfPoint[point] & ~hit & image) == 0)
                    throw new InvalidProofException("the permutation is not in the tree's group");
                hit |= image;
            }

            return new Relabelling(images);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Subset Apply(Subset set)
    {
        // Points are below 16, and only a non-zero number is decremented.
        unchecked
        {
            var image = 0;
            for (uint rest = set.Bits; rest != 0; rest &= rest - 1)
                image |= 1 << (int)((Images >> (DigitBits * BitOperations.TrailingZeroCount(rest))) & DigitMask);
            return new Subset((ushort)image);
        }
    }
}
