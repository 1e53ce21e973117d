using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Symbreak.Isomorphism.Kernels;

/// <summary>Thirty-two sets at a time, with AVX-512. Without it the runtime emulates the vectors.</summary>
internal readonly record struct Lanes512(Vector512<ushort> Value) : ILanes<Lanes512>
{
    public static int Count => Vector512<ushort>.Count;

    public static Lanes512 operator &(Lanes512 left, Lanes512 right) => new(left.Value & right.Value);

    public static Lanes512 operator |(Lanes512 left, Lanes512 right) => new(left.Value | right.Value);

    public static Lanes512 operator ^(Lanes512 left, Lanes512 right) => new(left.Value ^ right.Value);

    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.Value + right.Value);

    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.Value * right.Value);

    public static Lanes512 operator <<(Lanes512 lanes, int count) => new(lanes.Value << count);

    public static Lanes512 operator >>(Lanes512 lanes, int count) => new(lanes.Value >> count);

    public static Lanes512 Broadcast(ushort value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Load(ReadOnlySpan<ushort> source) => new(Vector512.Create(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Table(Vector128<byte> entries) => new(Vector512.Create(entries).AsUInt16());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Lookup(Lanes512 table, Lanes512 indices) =>
        new(Avx512BW.IsSupported
            ? Avx512BW.Shuffle(table.Value.AsByte(), indices.Value.AsByte()).AsUInt16()
            : Vector512.Shuffle(table.Value.AsByte(), indices.Value.AsByte()).AsUInt16());

    public static Lanes512 Equal(Lanes512 left, Lanes512 right) => new(Vector512.Equals(left.Value, right.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Span<ushort> destination) => Value.CopyTo(destination);

    public ushort Sum() => Vector512.Sum(Value);

    // There are 32 lanes.
    public uint TopBits() => unchecked((uint)Value.ExtractMostSignificantBits());
}
