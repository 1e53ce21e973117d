using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Symbreak.Isomorphism.Kernels;

namespace Symbreak.Isomorphism;

/// <summary>
/// An ordered partition of the points. A point's colour is the number of points in the cells before its own,
/// so once every cell is a single point, the colours are a permutation.
/// </summary>
internal struct Colouring
{
    private readonly int size;
    private PerPoint<ushort> colours;

    /// <summary>Bit c is set when some point has the colour c.</summary>
    private uint used;

    /// <summary>The cells must partition the first <paramref name="size"/> points. Empty ones are allowed.</summary>
    public Colouring(int size, ReadOnlySpan<Subset> cells)
    {
        this.size = size;
        var before = 0;
        foreach (var cell in cells)
        {
            for (uint rest = cell.Bits; rest != 0; rest &= rest - 1)
            {
                colours[BitOperations.TrailingZeroCount(rest)] = (ushort)before;
                used |= 1u << before;
            }

            before += cell.Size;
        }
    }

    public readonly bool IsDiscrete => used == (1u << size) - 1;

    /// <summary>The first cell with several points, as a mask. It is the one that is followed by an unused colour.</summary>
    public readonly uint TargetCell
    {
        get
        {
            var colour = BitOperations.TrailingZeroCount(~used) - 1;
            var cell = 0u;
            for (var point = 0; point < size; point++)
                cell |= (colours[point] == colour ? 1u : 0u) << point;
            return cell;
        }
    }

    public readonly Permutation ToPermutation()
    {
        var permutation = Permutation.Identity;
        for (var point = 0; point < size; point++)
            permutation = permutation.With(point, colours[point]);
        return permutation;
    }

    /// <summary>Puts the point in a cell of its own, in front of the rest of its cell.</summary>
    public void Individualise(int chosen)
    {
        // Points and colours are below 16.
        unchecked
        {
            var colour = colours[chosen];
            for (var point = 0; point < size; point++)
                colours[point] += (ushort)(colours[point] == colour && point != chosen ? 1 : 0);
            used |= 2u << colour;
        }
    }

    /// <summary>Splits cells until a round of scores splits none.</summary>
    /// <returns>The trace: a hash of all the scores, which no relabelling changes.</returns>
    public ulong Refine(ReadOnlySpan<ushort> paddedSets)
    {
        // Points and colours are below 16, and the trace is a hash modulo 2⁶⁴.
        unchecked
        {
            PerPoint<ushort> weights = default, scores = default;
            var trace = 0UL;
            for (var before = 0u; before != used && !IsDiscrete;)
            {
                before = used;
                for (var point = 0; point < size; point++)
                    weights[point] = PointScores.Scramble((ushort)(colours[point] + 1));
                PointScores.Compute(paddedSets, weights[..size], scores[..size]);
                trace *= 0x9E37_79B9_7F4A_7C15;
                for (var point = 0; point < size; point++)
                    trace += (ulong)weights[point] * scores[point] * (scores[point] + 1UL);
                Split(scores);
            }

            return trace;
        }
    }

    /// <summary>Orders the points of each cell by rising score.</summary>
    public void Split(ReadOnlySpan<ushort> scores)
    {
        // Points and colours are below 16, so keys are below 2²⁰.
        unchecked
        {
            var keys = default(PerPoint<int>);
            for (var point = 0; point < GroundSet.MaxSize; point++)
                keys[point] = point < size ? (colours[point] << 16) | scores[point] : int.MaxValue;
            for (var point = 0; point < size; point++)
            {
                colours[point] = CountBelow(keys, keys[point]);
                used |= 1u << colours[point];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort CountBelow(ReadOnlySpan<int> keys, int key)
    {
        var limit = Vector128.Create(key);
        return (ushort)-Vector128.Sum(
            Vector128.LessThan(Vector128.Create(keys), limit) + Vector128.LessThan(Vector128.Create(keys[4..]), limit) +
            Vector128.LessThan(Vector128.Create(keys[8..]), limit) + Vector128.LessThan(Vector128.Create(keys[12..]), limit));
    }
}
