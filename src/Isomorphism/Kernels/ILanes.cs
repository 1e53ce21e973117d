using System.Runtime.Intrinsics;

namespace Symbreak.Isomorphism.Kernels;

/// <summary>
/// A vector of 16-bit lanes, one set in each. A kernel is written once against this, and the compiler makes a copy
/// of it for each width with every call inlined.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator ^(TSelf left, TSelf right);

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator <<(TSelf lanes, int count);

    static abstract TSelf operator >>(TSelf lanes, int count);

    static abstract TSelf Broadcast(ushort value);

    static abstract TSelf Load(ReadOnlySpan<ushort> source);

    /// <summary>The table once in every 128 bits, which is how <see cref="Lookup"/> wants it.</summary>
    static abstract TSelf Table(Vector128<byte> entries);

    /// <summary>Replaces each byte of the indices, which must be below 16, by that entry of the table.</summary>
    static abstract TSelf Lookup(TSelf table, TSelf indices);

    /// <summary>All ones in the lanes that are equal, and zero in the others.</summary>
    static abstract TSelf Equal(TSelf left, TSelf right);

    void Store(Span<ushort> destination);

    /// <summary>Modulo 2¹⁶.</summary>
    ushort Sum();

    /// <summary>Bit i is the top bit of lane i.</summary>
    uint TopBits();
}
