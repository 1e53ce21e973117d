using System.Numerics;
using System.Runtime.Intrinsics;

namespace Symbreak.Isomorphism.Kernels;

/// <summary>Picks the candidates that have a given number of points in each cell of a partition.</summary>
internal static class Fit
{
    /// <returns>How many were written to <paramref name="fitting"/>, in their order.</returns>
    public static int Select(
        ReadOnlySpan<ushort> candidates, ReadOnlySpan<Subset> cells, ReadOnlySpan<int> counts, Span<ushort> fitting)
    {
        if (Vector512.IsHardwareAccelerated && candidates.Length >= Lanes512.Count)
            return Vectorised<Lanes512>(candidates, cells, counts, fitting);
        if (Vector256.IsHardwareAccelerated && candidates.Length >= Lanes256.Count)
            return Vectorised<Lanes256>(candidates, cells, counts, fitting);
        return Vectorised<Lanes128>(candidates, cells, counts, fitting);
    }

    public static int Plain(
        ReadOnlySpan<ushort> candidates, ReadOnlySpan<Subset> cells, ReadOnlySpan<int> counts, Span<ushort> fitting)
    {
        // Both counters stay within the lengths of spans.
        unchecked
        {
            var found = 0;
            foreach (var candidate in candidates)
            {
                var cell = 0;
                while (cell < cells.Length && BitOperations.PopCount(candidate & cells[cell].Mask) == counts[cell])
                    cell++;
                if (cell == cells.Length)
                    fitting[found++] = candidate;
            }

            return found;
        }
    }

    /// <summary>Counts points by looking up each nibble, and leaves a vector as soon as none of its sets can fit.</summary>
    public static int Vectorised<TLanes>(
        ReadOnlySpan<ushort> candidates, ReadOnlySpan<Subset> cells, ReadOnlySpan<int> counts, Span<ushort> fitting)
        where TLanes : struct, ILanes<TLanes>
    {
        // There are at most 2¹⁶ candidates, and they have no point beyond the 16 that a cell is narrowed to.
        unchecked
        {
            var nibbleCounts = TLanes.Table(Vector128.Create((byte)0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
            var lowNibbles = TLanes.Broadcast(0x0F0F);
            var bothBytes = TLanes.Broadcast(0x0101);
            var found = 0;
            var start = 0;
            for (; start + TLanes.Count <= candidates.Length; start += TLanes.Count)
            {
                var lanes = TLanes.Load(candidates[start..]);
                var alive = uint.MaxValue >> (32 - TLanes.Count);
                for (var cell = 0; cell < cells.Length && alive != 0; cell++)
                {
                    var inside = lanes & TLanes.Broadcast((ushort)cells[cell].Mask);
                    var byteCounts = TLanes.Lookup(nibbleCounts, inside & lowNibbles)
                        + TLanes.Lookup(nibbleCounts, (inside >> 4) & lowNibbles);
                    alive &= TLanes.Equal((byteCounts * bothBytes) >> 8, TLanes.Broadcast((ushort)counts[cell])).TopBits();
                }

                for (; alive != 0; alive &= alive - 1)
                    fitting[found++] = candidates[start + BitOperations.TrailingZeroCount(alive)];
            }

            return found + Plain(candidates[start..], cells, counts, fitting[found..]);
        }
    }
}
