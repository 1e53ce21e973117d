using System.IO.Compression;

namespace Symbreak.Solvers.Certificates;

internal static class Gzip
{
    private const int SampleBytes = 16 << 10;

    /// <summary>A text with fewer samples than this is not worth a trial.</summary>
    private const int LeastSamples = 8;

    // At level 1 zlib-ng uses fixed Huffman codes, which leaves digits half as large again for little gain in speed.
    private static readonly ZLibCompressionOptions Quick = new() { CompressionLevel = 2 };

    // The digits of sums have few repeats, and the short matches that a quick search finds in them cost more than they save.
    private static readonly ZLibCompressionOptions NoMatches =
        new() { CompressionLevel = 2, CompressionStrategy = ZLibCompressionStrategy.HuffmanOnly };

    /// <summary>Starts one gzip member. Disposing ends it and leaves the output open.</summary>
    public static GZipStream Member(Stream output) => new(output, Quick, leaveOpen: true);

    /// <summary>Gives one gzip member. A long text gets the method that does better on a sample from its middle.</summary>
    public static byte[] Compress(ReadOnlySpan<byte> text)
    {
        if (text.Length < LeastSamples * SampleBytes)
            return Compress(text, Quick);
        var sample = text.Slice(text.Length / 2, SampleBytes);
        return Compress(text, Compress(sample, NoMatches).Length < Compress(sample, Quick).Length ? NoMatches : Quick);
    }

    private static byte[] Compress(ReadOnlySpan<byte> text, ZLibCompressionOptions options)
    {
        using var output = new MemoryStream();
        using (var member = new GZipStream(output, options, leaveOpen: true))
            member.Write(text);
        return output.ToArray();
    }
}
