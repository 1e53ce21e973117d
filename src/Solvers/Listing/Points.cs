using System.Numerics;
using System.Runtime.CompilerServices;

namespace Symbreak.Solvers.Listing;

/// <summary>Sets of points as masks.</summary>
internal static class Points
{
    public static ulong Lowest(ulong points) => points & (0 - points);

    /// <param name="points">Not empty.</param>
    public static ulong Highest(ulong points) => 1UL << BitOperations.Log2(points);

    /// <param name="relabelling">The image of each point.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Image(ulong points, ReadOnlySpan<byte> relabelling)
    {
        var image = 0UL;
        for (; points != 0; points &= points - 1)
            image |= 1UL << relabelling[BitOperations.TrailingZeroCount(points)];
        return image;
    }
}
