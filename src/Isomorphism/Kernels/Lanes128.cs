using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Symbreak.Isomorphism.Kernels;

/// <summary>Eight sets at a time, on any processor: SSE, or Neon on Arm.</summary>
internal readonly record struct Lanes128(Vector128<ushort> Value) : ILanes<Lanes128>
{
    public static int Count => Vector128<ushort>.Count;

    public static Lanes128 operator &(Lanes128 left, Lanes128 right) => new(left.Value & right.Value);

    public static Lanes128 operator |(Lanes128 left, Lanes128 right) => new(left.Value | right.Value);

    public static Lanes128 operator ^(Lanes128 left, Lanes128 right) => new(left.Value ^ right.Value);

    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left.Value + right.Value);

    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left.Value * right.Value);

    public static Lanes128 operator <<(Lanes128 lanes, int count) => new(lanes.Value << count);

    public static Lanes128 operator >>(Lanes128 lanes, int count) => new(lanes.Value >> count);

    public static Lanes128 Broadcast(ushort value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Load(ReadOnlySpan<ushort> source) => new(Vector128.Create(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Table(Vector128<byte> entries) => new(entries.AsUInt16());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Lookup(Lanes128 table, Lanes128 indices) =>
        new(Vector128.ShuffleNative(table.Value.AsByte(), indices.Value.AsByte()).AsUInt16());

    public static Lanes128 Equal(Lanes128 left, Lanes128 right) => new(Vector128.Equals(left.Value, right.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Span<ushort> destination) => Value.CopyTo(destination);

    public ushort Sum() => Vector128.Sum(Value);

    public uint TopBits() => Value.ExtractMostSignificantBits();
}
