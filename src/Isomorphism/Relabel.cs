using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Symbreak.Isomorphism.Kernels;

namespace Symbreak.Isomorphism;

/// <summary>Applies one permutation to many sets, each given by its 16 bits.</summary>
internal static class Relabel
{
    /// <summary>The images may overwrite the sets, but must not overlap them in any other way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply(Permutation permutation, ReadOnlySpan<ushort> sets, Span<ushort> images)
    {
        if (sets.Length < Lanes128.Count)
            OneByOne(permutation, sets, images);
        else if (Vector512.IsHardwareAccelerated && sets.Length >= Lanes512.Count)
            ByTables<Lanes512>(permutation, sets, images);
        else if (Vector256.IsHardwareAccelerated && sets.Length >= Lanes256.Count)
            ByTables<Lanes256>(permutation, sets, images);
        else
            ByTables<Lanes128>(permutation, sets, images);
    }

    public static void Plain(Permutation permutation, ReadOnlySpan<ushort> sets, Span<ushort> images)
    {
        // Every position is below the number of sets.
        unchecked
        {
            for (var i = 0; i < sets.Length; i++)
                images[i] = permutation.Apply(sets[i]);
        }
    }

    /// <summary>
    /// The image of a set is the union of the images of its four nibbles, and each byte of those is a table of sixteen
    /// entries, which one shuffle looks up for a whole vector of sets. The tables are built by shuffles too, in some
    /// twenty cycles. There must be at least one vector of sets; the last vector overlaps the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ByTables<TLanes>(Permutation permutation, ReadOnlySpan<ushort> sets, Span<ushort> images)
        where TLanes : struct, ILanes<TLanes>
    {
        // Every position is below the number of sets.
        unchecked
        {
            var (low, high) = ImageBytes(permutation);
            var lowTables = new NibbleTables<TLanes>(low);
            var highTables = new NibbleTables<TLanes>(high);
            var lastStart = sets.Length - TLanes.Count;
            var last = TLanes.Load(sets[lastStart..]);
            for (var start = 0; start < lastStart; start += TLanes.Count)
            {
                var lanes = TLanes.Load(sets[start..]);
                (lowTables.Union(lanes) | (highTables.Union(lanes) << 8)).Store(images[start..]);
            }

            (lowTables.Union(last) | (highTables.Union(last) << 8)).Store(images[lastStart..]);
        }
    }

    /// <summary>For too few sets to fill a vector, the lanes hold the points of one set instead.</summary>
    private static void OneByOne(Permutation permutation, ReadOnlySpan<ushort> sets, Span<ushort> images)
    {
        var (low, high) = ImageBytes(permutation);
        var firstImages = Vector128.WidenLower(low) | (Vector128.WidenLower(high) << 8);
        var lastImages = Vector128.WidenUpper(low) | (Vector128.WidenUpper(high) << 8);
        var firstPoints = Vector128.Create((ushort)1, 2, 4, 8, 16, 32, 64, 128);
        var lastPoints = firstPoints << 8;
        for (var i = 0; i < sets.Length; i++)
        {
            var set = Vector128.Create(sets[i]);
            images[i] = Vector128.Sum(
                (Vector128.Equals(set & firstPoints, firstPoints) & firstImages) |
                (Vector128.Equals(set & lastPoints, lastPoints) & lastImages));
        }
    }

    /// <summary>Byte i of each vector is that byte of the image of the singleton of point i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<byte> Low, Vector128<byte> High) ImageBytes(Permutation permutation)
    {
        const ulong powersOfTwo = 0x8040_2010_0804_0201;
        var points = permutation.ToBytes();
        return (Vector128.ShuffleNative(Vector128.Create(powersOfTwo, 0).AsByte(), points),
            Vector128.ShuffleNative(Vector128.Create(0, powersOfTwo).AsByte(), points));
    }

    /// <summary>Given a byte for each point, finds the union of the bytes of a set's points.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct NibbleTables<TLanes>(Vector128<byte> bytes)
        where TLanes : struct, ILanes<TLanes>
    {
        private readonly TLanes first = Table(bytes, 0);
        private readonly TLanes second = Table(bytes, 4);
        private readonly TLanes third = Table(bytes, 8);
        private readonly TLanes fourth = Table(bytes, 12);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TLanes Union(TLanes sets)
        {
            var nibble = TLanes.Broadcast(15);
            return TLanes.Lookup(first, sets & nibble) | TLanes.Lookup(second, (sets >> 4) & nibble) |
                TLanes.Lookup(third, (sets >> 8) & nibble) | TLanes.Lookup(fourth, sets >> 12);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TLanes Table(Vector128<byte> bytes, int firstPoint) =>
            TLanes.Table(Column(bytes, firstPoint, 1) | Column(bytes, firstPoint + 1, 2) |
                Column(bytes, firstPoint + 2, 4) | Column(bytes, firstPoint + 3, 8));

        /// <summary>The point's byte in the entries whose index has the given bit.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector128<byte> Column(Vector128<byte> bytes, int point, byte bit) =>
            Vector128.ShuffleNative(bytes, Vector128.Create((byte)point)) &
            Vector128.Equals(Vector128<byte>.Indices & Vector128.Create(bit), Vector128.Create(bit));
    }
}
