using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Symbreak.Isomorphism.Kernels;

/// <summary>Sixteen sets at a time, with AVX2. Without it the runtime emulates the vectors.</summary>
internal readonly record struct Lanes256(Vector256<ushort> Value) : ILanes<Lanes256>
{
    public static int Count => Vector256<ushort>.Count;

    public static Lanes256 operator &(Lanes256 left, Lanes256 right) => new(left.Value & right.Value);

    public static Lanes256 operator |(Lanes256 left, Lanes256 right) => new(left.Value | right.Value);

    public static Lanes256 operator ^(Lanes256 left, Lanes256 right) => new(left.Value ^ right.Value);

    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left.Value + right.Value);

    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left.Value * right.Value);

    public static Lanes256 operator <<(Lanes256 lanes, int count) => new(lanes.Value << count);

    public static Lanes256 operator >>(Lanes256 lanes, int count) => new(lanes.Value >> count);

    public static Lanes256 Broadcast(ushort value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Load(ReadOnlySpan<ushort> source) => new(Vector256.Create(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Table(Vector128<byte> entries) => new(Vector256.Create(entries).AsUInt16());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Lookup(Lanes256 table, Lanes256 indices) =>
        new(Avx2.IsSupported
            ? Avx2.Shuffle(table.Value.AsByte(), indices.Value.AsByte()).AsUInt16()
            : Vector256.Shuffle(table.Value.AsByte(), indices.Value.AsByte()).AsUInt16());

    public static Lanes256 Equal(Lanes256 left, Lanes256 right) => new(Vector256.Equals(left.Value, right.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Span<ushort> destination) => Value.CopyTo(destination);

    public ushort Sum() => Vector256.Sum(Value);

    public uint TopBits() => Value.ExtractMostSignificantBits();
}
