using System.Numerics;
using System.Runtime.InteropServices;
using Symbreak.Isomorphism;

namespace Symbreak.Proofs.Checking;

/// <summary>Classes end to end in a binary file: each is a heading, the sets, and the size of the class.</summary>
internal static class ClassFile
{
    private const int BufferBytes = 1 << 16;

    /// <summary>An empty file that is deleted when it is closed.</summary>
    public static FileStream Temporary() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, BufferBytes, FileOptions.DeleteOnClose);

    public static void Append(Stream file, Family canonical, BigInteger classSize)
    {
        var isWide = canonical.Members is [.., { Mask: > ushort.MaxValue }];
        var size = classSize.ToByteArray();
        file.Write(MemoryMarshal.AsBytes([new Heading(canonical.Members.Length, (short)size.Length, isWide)]));
        file.Write(isWide
            ? MemoryMarshal.AsBytes(canonical.Members.AsSpan())
            : MemoryMarshal.AsBytes<ushort>(canonical.NarrowBits()));
        file.Write(size);
    }

    /// <summary>Streams the whole file, from its start.</summary>
    public static IEnumerable<(Family Canonical, BigInteger Size)> Read(Stream file)
    {
        var length = file.Length;
        for (file.Position = 0; file.Position < length;)
        {
            var (sets, sizeBytes, isWide) = Read<Heading>(file, 1)[0];
            var members = isWide ? Read<Subset>(file, sets) : Widened(Read<ushort>(file, sets));
            var family = Family.OfSorted(ImmutableCollectionsMarshal.AsImmutableArray(members));
            yield return (family, new BigInteger(Read<byte>(file, sizeBytes)));
        }
    }

    private static Subset[] Widened(ushort[] narrow)
    {
        var sets = new Subset[narrow.Length];
        for (var i = 0; i < sets.Length; i++)
            sets[i] = new Subset(narrow[i]);
        return sets;
    }

    private static T[] Read<T>(Stream file, int count)
        where T : struct
    {
        var items = new T[count];
        file.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    /// <param name="IsWide">Whether a set takes eight bytes rather than two.</param>
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Heading(int Sets, short SizeBytes, bool IsWide);
}
