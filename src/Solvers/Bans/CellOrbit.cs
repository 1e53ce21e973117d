using System.Numerics;
using System.Runtime.InteropServices;
using Symbreak.Isomorphism;

namespace Symbreak.Solvers.Bans;

/// <summary>
/// The images of a set under the relabellings that keep every cell of a partition: the sets with the same popcount in
/// each cell. Each comes with one relabelling that yields it, and the set itself comes first.
/// </summary>
internal sealed class CellOrbit
{
    private readonly List<ushort> sets;
    private readonly List<Permutation> relabellings = [Permutation.Identity];

    public CellOrbit(ReadOnlySpan<Subset> cells, Subset set)
    {
        sets = [set.Bits];
        foreach (var cell in cells)
        {
            int inside = set.Bits & cell.Bits, known = sets.Count;
            if (inside == 0 || inside == cell.Bits)
                continue;
            for (int other = cell.Bits; other != 0; other = (other - 1) & cell.Bits)
            {
                if (other == inside || BitOperations.PopCount((uint)other) != BitOperations.PopCount((uint)inside))
                    continue;
                var exchange = Exchange(inside & ~other, other & ~inside);
                for (var i = 0; i < known; i++)
                {
                    sets.Add((ushort)(sets[i] ^ inside ^ other));
                    relabellings.Add(exchange.After(relabellings[i]));
                }
            }
        }
    }

    public ReadOnlySpan<ushort> Sets => CollectionsMarshal.AsSpan(sets);

    public Permutation Relabelling(int index) => relabellings[index];

    /// <summary>The cells cut by a set. Those of one point, which no relabelling can move, are left out.</summary>
    public static Subset[] Refine(ReadOnlySpan<Subset> cells, Subset set)
    {
        Span<Subset> refined = stackalloc Subset[GroundSet.MaxSize];
        var count = 0;
        foreach (var cell in cells)
        {
            foreach (var half in (ReadOnlySpan<int>)[cell.Bits & set.Bits, cell.Bits & ~set.Bits])
            {
                if (BitOperations.PopCount((uint)half) > 1)
                    refined[count++] = new Subset((ushort)half);
            }
        }

        return refined[..count].ToArray();
    }

    /// <summary>Swaps two disjoint sets of one size, point by point.</summary>
    private static Permutation Exchange(int first, int second)
    {
        var packed = Permutation.Identity.Packed;
        for (; first != 0; first &= first - 1, second &= second - 1)
        {
            int a = BitOperations.TrailingZeroCount(first), b = BitOperations.TrailingZeroCount(second);
            packed ^= ((ulong)(a ^ b) << (4 * a)) | ((ulong)(a ^ b) << (4 * b));
        }

        return new Permutation(packed);
    }
}
