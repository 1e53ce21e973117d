using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Symbreak.Isomorphism;

/// <summary>A relabelling of the points 0..15, packed with the image of point i in bits 4i to 4i + 3.</summary>
internal readonly record struct Permutation(ulong Packed)
{
    public static Permutation Identity => new(0xFEDC_BA98_7654_3210);

    // Only the low four bits are kept.
    public int this[int point] => unchecked((int)(Packed >> Shift(point))) & 15;

    /// <summary>Sends point i to <c>images[i]</c> and fixes the points beyond.</summary>
    public static Permutation Of(ReadOnlySpan<int> images)
    {
        var result = Identity;
        for (var point = 0; point < images.Length; point++)
            result = result.With(point, images[point]);
        return result;
    }

    /// <summary>Sends each of <paramref name="length"/> consecutive points to the next, and the last to the first.</summary>
    public static Permutation Cycle(int first, int length)
    {
        var result = Identity;
        for (var i = 0; i < length; i++)
            result = result.With(first + i, first + ((i + 1) % length));
        return result;
    }

    public Subset Apply(Subset set) => new(Apply(set.Bits));

    public ushort Apply(ushort set)
    {
        // Points are below 16, and only a non-zero number is decremented.
        unchecked
        {
            var image = 0;
            for (uint rest = set; rest != 0; rest &= rest - 1)
                image |= 1 << this[BitOperations.TrailingZeroCount(rest)];
            return (ushort)image;
        }
    }

    /// <summary>Sends point i to <c>this[first[i]]</c>, by one shuffle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Permutation After(Permutation first)
    {
        var pairs = Vector128.ShuffleNative(ToBytes(), first.ToBytes()).AsUInt16();
        pairs |= pairs >> 4;
        return new Permutation(Vector128.Narrow(pairs, pairs).AsUInt64().ToScalar());
    }

    public Permutation Inverse()
    {
        // Points are below 16.
        unchecked
        {
            var packed = 0UL;
            for (var point = 0; point < GroundSet.MaxSize; point++)
                packed |= (ulong)point << Shift(this[point]);
            return new Permutation(packed);
        }
    }

    /// <summary>The image of point i in byte i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> ToBytes()
    {
        var pairs = Vector128.WidenLower(Vector128.CreateScalar(Packed).AsByte());
        return ((pairs | (pairs << 4)) & Vector128.Create((ushort)0x0F0F)).AsByte();
    }

    public Permutation With(int point, int image) =>
        new((Packed & ~(15UL << Shift(point))) | ((ulong)image << Shift(point)));

    private static int Shift(int point) => point << 2;
}
