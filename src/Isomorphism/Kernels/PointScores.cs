using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Symbreak.Isomorphism.Kernels;

/// <summary>
/// One round of colour refinement. A set's hash scrambles the sum of its points' weights, and a point's score is the sum
/// of the hashes of the sets that hold it, all modulo 2¹⁶. A collision only leaves two points unseparated for the search
/// to tell apart. Canonical forms depend on these exact numbers, and run folders store canonical forms.
/// </summary>
internal static class PointScores
{
    /// <summary>The sets must be padded with empty ones, which score nothing, to a multiple of this.</summary>
    public const int Padding = 32;

    private const ushort FirstMultiplier = 0x88B5;
    private const ushort SecondMultiplier = 0xDB2D;

    public static void Compute(ReadOnlySpan<ushort> sets, ReadOnlySpan<ushort> weights, Span<ushort> scores)
    {
        if (Vector512.IsHardwareAccelerated)
            Vectorised<Lanes512>(sets, weights, scores);
        else if (Vector256.IsHardwareAccelerated)
            Vectorised<Lanes256>(sets, weights, scores);
        else if (Vector128.IsHardwareAccelerated)
            Vectorised<Lanes128>(sets, weights, scores);
        else
            Plain(sets, weights, scores);
    }

    public static void Plain(ReadOnlySpan<ushort> sets, ReadOnlySpan<ushort> weights, Span<ushort> scores)
    {
        // Sums and scores are hashes modulo 2¹⁶.
        unchecked
        {
            scores.Clear();
            foreach (var set in sets)
            {
                ushort sum = 0;
                for (var point = 0; point < weights.Length; point++)
                    sum += (ushort)(((set >> point) & 1) * weights[point]);
                var hash = Scramble(sum);
                for (var point = 0; point < weights.Length; point++)
                    scores[point] += (ushort)(((set >> point) & 1) * hash);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Vectorised<TLanes>(ReadOnlySpan<ushort> sets, ReadOnlySpan<ushort> weights, Span<ushort> scores)
        where TLanes : struct, ILanes<TLanes>
    {
        // There are at most 2¹⁶ sets and 16 points.
        unchecked
        {
            var one = TLanes.Broadcast(1);
            var totals = default(PerPoint<TLanes>);
            for (var start = 0; start < sets.Length; start += TLanes.Count)
            {
                var lanes = TLanes.Load(sets[start..]);
                var sums = default(TLanes);
                var rest = lanes;
                for (var point = 0; point < weights.Length; point++, rest >>= 1)
                    sums += (rest & one) * TLanes.Broadcast(weights[point]);
                var hashes = Scramble(sums);
                rest = lanes;
                for (var point = 0; point < weights.Length; point++, rest >>= 1)
                    totals[point] += (rest & one) * hashes;
            }

            for (var point = 0; point < weights.Length; point++)
                scores[point] = totals[point].Sum();
        }
    }

    public static ushort Scramble(ushort value)
    {
        // A hash modulo 2¹⁶.
        unchecked
        {
            value = (ushort)((value ^ (value >> 8)) * FirstMultiplier);
            value = (ushort)((value ^ (value >> 7)) * SecondMultiplier);
            return (ushort)(value ^ (value >> 9));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Scramble<TLanes>(TLanes values)
        where TLanes : struct, ILanes<TLanes>
    {
        values = (values ^ (values >> 8)) * TLanes.Broadcast(FirstMultiplier);
        values = (values ^ (values >> 7)) * TLanes.Broadcast(SecondMultiplier);
        return values ^ (values >> 9);
    }
}
