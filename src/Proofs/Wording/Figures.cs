using System.Globalization;
using System.Numerics;
using Symbreak.Isomorphism;

namespace Symbreak.Proofs.Wording;

/// <summary>Numbers and sets as people read them, the same in every culture.</summary>
internal static class Figures
{
    public static string Plain(long number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Grouped(BigInteger number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(BigInteger count, string one, string? several = null) =>
        $"{Grouped(count)} {(count == 1 ? one : several ?? one + "s")}";

    /// <summary>By size, and then as in a dictionary.</summary>
    public static Subset[] InReadingOrder(Family family)
    {
        var sets = family.Members.AsSpan().ToArray();
        Array.Sort(sets, (one, other) => one.Size != other.Size ? one.Size - other.Size
            : BitOperations.TrailingZeroCount(one.Mask & ~other.Mask) - BitOperations.TrailingZeroCount(other.Mask & ~one.Mask));
        return sets;
    }
}
