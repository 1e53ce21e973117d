using System.IO.Compression;

namespace Symbreak.Solvers.Certificates;

internal static class Gzip
{
    // At level 1 zlib-ng uses fixed Huffman codes, which leaves digits half as large again for little gain in speed.
    private static readonly ZLibCompressionOptions Quick = new() { CompressionLevel = 2 };

    /// <summary>Starts one gzip member. Disposing ends it and leaves the output open.</summary>
    public static GZipStream Member(Stream output) => new(output, Quick, leaveOpen: true);

    public static byte[] Compress(ReadOnlySpan<byte> text)
    {
        using var output = new MemoryStream();
        using (var member = Member(output))
            member.Write(text);
        return output.ToArray();
    }
}
