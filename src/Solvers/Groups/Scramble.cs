using System.Runtime.CompilerServices;

namespace Symbreak.Solvers.Groups;

/// <summary>
/// Hashes whose sums stand for multisets. Two that collide could make a step of a proof wrong, which the checker would refuse.
/// </summary>
internal static class Scramble
{
    private const ulong GoldenRatio = 0x9E37_79B9_7F4A_7C15;
    private const ulong Odd = 0xD6E8_FEB8_6659_FD93;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong value)
    {
        value = (value + GoldenRatio) * Odd;
        value = (value ^ (value >> 32)) * Odd;
        return value ^ (value >> 32);
    }

    public static ulong Of(long value) => Of((ulong)value);

    public static ulong Of(ulong first, long second) => Of(Of(first) + (ulong)second);
}
