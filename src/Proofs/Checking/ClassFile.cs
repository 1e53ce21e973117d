using System.Runtime.InteropServices;
using Symbreak.Isomorphism;

namespace Symbreak.Proofs.Checking;

/// <summary>Classes end to end in a binary file: each is its number of sets, the sets, and the size of the class.</summary>
internal static class ClassFile
{
    private const int BufferBytes = 1 << 16;

    /// <summary>An empty file that is deleted when it is closed.</summary>
    public static FileStream Temporary() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, BufferBytes, FileOptions.DeleteOnClose);

    public static void Append(Stream file, Family canonical, long classSize)
    {
        file.Write(MemoryMarshal.AsBytes([canonical.Members.Length]));
        file.Write(MemoryMarshal.AsBytes(canonical.Members.AsSpan()));
        file.Write(MemoryMarshal.AsBytes([classSize]));
    }

    /// <summary>Streams the whole file, from its start.</summary>
    public static IEnumerable<(Family Canonical, long Size)> Read(Stream file)
    {
        var length = file.Length;
        for (file.Position = 0; file.Position < length;)
        {
            var members = new Subset[ReadNumber<int>(file)];
            file.ReadExactly(MemoryMarshal.AsBytes(members.AsSpan()));
            yield return (new Family(members), ReadNumber<long>(file));
        }
    }

    private static T ReadNumber<T>(Stream file)
        where T : struct
    {
        var number = default(T);
        file.ReadExactly(MemoryMarshal.AsBytes(new Span<T>(ref number)));
        return number;
    }
}
