using System.Numerics;
using System.Runtime.InteropServices;

namespace Symbreak.Isomorphism;

/// <summary>
/// An ordered partition of up to 64 points, with a mask for each cell. Canonical forms depend on the exact hashes of its
/// refinement, and run folders store canonical forms.
/// </summary>
internal sealed class WideColouring(List<ulong> cells)
{
    private const int Points = GroundSet.MaxWideSize;

    public ReadOnlySpan<ulong> Cells => CollectionsMarshal.AsSpan(cells);

    /// <summary>A copy in which some points of one cell stand in a cell of their own, in front of the rest.</summary>
    public WideColouring Individualised(ulong points)
    {
        var finer = new List<ulong>(Points);
        foreach (var cell in cells)
        {
            if ((cell & points) != 0)
                finer.Add(points);
            if ((cell & ~points) != 0)
                finer.Add(cell & ~points);
        }

        return new WideColouring(finer);
    }

    /// <summary>
    /// Splits cells until a round splits none. A set's hash scrambles the sum of its points' weights and its family's place,
    /// and a point's score is the sum of the hashes of the sets that hold it. A collision only leaves two points for the search
    /// to tell apart.
    /// </summary>
    /// <returns>The trace: a hash of all the scores, which no relabelling changes.</returns>
    public ulong Refine(ReadOnlySpan<Family> families, int size)
    {
        // All of these are hashes modulo 2⁶⁴, and only a non-zero mask is decremented.
        unchecked
        {
            Span<ulong> weights = stackalloc ulong[Points], scores = stackalloc ulong[Points];
            var trace = 0UL;
            for (var before = 0; before != cells.Count && cells.Count < size;)
            {
                before = cells.Count;
                for (var c = 0; c < before; c++)
                {
                    for (var rest = cells[c]; rest != 0; rest &= rest - 1)
                        weights[BitOperations.TrailingZeroCount(rest)] = Scramble((ulong)c);
                }

                scores.Clear();
                for (var place = 0; place < families.Length; place++)
                {
                    foreach (var set in families[place].Members)
                    {
                        var sum = (ulong)place;
                        for (var rest = set.Mask; rest != 0; rest &= rest - 1)
                            sum += weights[BitOperations.TrailingZeroCount(rest)];
                        var hash = Scramble(sum);
                        for (var rest = set.Mask; rest != 0; rest &= rest - 1)
                            scores[BitOperations.TrailingZeroCount(rest)] += hash;
                    }
                }

                trace = Scramble(trace);
                for (var point = 0; point < size; point++)
                    trace += Scramble(weights[point] ^ scores[point]);
                Split(scores);
            }

            return trace;
        }
    }

    /// <summary>Orders the points of each cell by rising score.</summary>
    public void Split(ReadOnlySpan<ulong> scores)
    {
        Span<ulong> coarse = stackalloc ulong[cells.Count];
        cells.CopyTo(coarse);
        cells.Clear();
        foreach (var cell in coarse)
        {
            for (var left = cell; left != 0; left &= ~cells[^1])
                cells.Add(WithLeastScore(left, scores));
        }
    }

    private static ulong WithLeastScore(ulong points, ReadOnlySpan<ulong> scores)
    {
        ulong least = ulong.MaxValue, found = 0;
        for (; points != 0; points &= points - 1)
        {
            var point = BitOperations.TrailingZeroCount(points);
            if (scores[point] < least)
                (least, found) = (scores[point], 0);
            if (scores[point] == least)
                found |= 1UL << point;
        }

        return found;
    }

    /// <summary>One step of SplitMix64.</summary>
    private static ulong Scramble(ulong value)
    {
        // A hash modulo 2⁶⁴.
        unchecked
        {
            value += 0x9E37_79B9_7F4A_7C15;
            value = (value ^ (value >> 30)) * 0xBF58_476D_1CE4_E5B9;
            value = (value ^ (value >> 27)) * 0x94D0_49BB_1331_11EB;
            return value ^ (value >> 31);
        }
    }
}
