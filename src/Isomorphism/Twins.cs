using System.Numerics;
using System.Runtime.InteropServices;

namespace Symbreak.Isomorphism;

/// <summary>
/// The classes of points that a swap exchanges without changing a family, such as the points in no set. Every order of a class
/// is as good as any other, so a search may treat it as one point, which its least point stands for.
/// </summary>
internal sealed class Twins
{
    private readonly ulong[] classOf = new ulong[GroundSet.MaxWideSize];

    /// <param name="cells">A partition of the points that every automorphism keeps.</param>
    public Twins(ReadOnlySpan<ulong> cells, ReadOnlySpan<Family> families)
    {
        foreach (var cell in cells)
        {
            for (var left = cell; left != 0;)
            {
                var leader = BitOperations.TrailingZeroCount(left);
                var members = 1UL << leader;
                for (var rest = left & ~members; rest != 0; rest &= rest - 1)
                {
                    var other = 1UL << BitOperations.TrailingZeroCount(rest);
                    if (!SwapKeeps(families, (1UL << leader) | other))
                        continue;
                    members |= other;
                    Swaps *= BitOperations.PopCount(members);
                }

                classOf[leader] = members;
                Leaders |= 1UL << leader;
                left &= ~members;
            }
        }
    }

    /// <summary>The least point of each class.</summary>
    public ulong Leaders { get; }

    /// <summary>The number of relabellings that keep every class.</summary>
    public BigInteger Swaps { get; } = 1;

    public ulong ClassOf(int leader) => classOf[leader];

    public static bool SwapKeeps(ReadOnlySpan<Family> families, ulong pair)
    {
        foreach (var family in families)
        {
            var sorted = MemoryMarshal.Cast<Subset, ulong>(family.Members.AsSpan());
            foreach (var set in sorted)
            {
                if (BitOperations.IsPow2(set & pair) && sorted.BinarySearch(set ^ pair) < 0)
                    return false;
            }
        }

        return true;
    }
}
