using System.IO.Compression;

namespace Symbreak.Problems;

/// <summary>Unpacks a user's gzipped file.</summary>
internal static class Gunzip
{
    public const string Ending = ".gz";

    // The library ends quietly where a file is cut off. A member of our own is put after the file's, and comes out only if
    // they are all whole.
    private static ReadOnlySpan<byte> Seal => "\0the end of the archive\0"u8;

    public static bool IsPacked(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    public static string WithoutEnding(string path) =>
        path.EndsWith(Ending, StringComparison.OrdinalIgnoreCase) ? path[..^Ending.Length] : path;

    /// <summary>Null if the content passes the limit, of which no more is ever unpacked.</summary>
    /// <exception cref="InvalidDataException">The file is cut off or damaged.</exception>
    public static byte[]? Unpack(ReadOnlySpan<byte> packed, int maxBytes)
    {
        using var members = new MemoryStream();
        members.Write(packed);
        using (var last = new GZipStream(members, CompressionLevel.Fastest, leaveOpen: true))
            last.Write(Seal);
        members.Position = 0;

        using var gzip = new GZipStream(members, CompressionMode.Decompress);
        using var content = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = gzip.Read(block)) > 0;)
        {
            if (content.Length + count - Seal.Length > maxBytes)
                return null;
            content.Write(block, 0, count);
        }

        var bytes = content.GetBuffer().AsSpan(0, (int)content.Length);
        return bytes.EndsWith(Seal) ? bytes[..^Seal.Length].ToArray() : throw new InvalidDataException();
    }
}
