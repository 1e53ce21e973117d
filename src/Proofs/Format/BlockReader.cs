using System.Buffers;
using System.IO.Compression;

namespace Symbreak.Proofs.Format;

/// <summary>The lines of one block, without the dot that ends it. Disposing hands the memory back to the pool.</summary>
internal sealed class Block(byte[] rented, int length, long firstLine) : IDisposable
{
    public ReadOnlySpan<byte> Text => rented.AsSpan(0, length);

    /// <summary>Whether these are only some of the block's lines, and the next read gives more.</summary>
    public bool GoesOn { get; init; }

    public Words Words => new(Text, firstLine);

    public void Dispose() => ArrayPool<byte>.Shared.Return(rented);
}

/// <summary>Decompresses a certificate and cuts it into blocks, each of which ends with a line that holds one dot.</summary>
internal sealed class BlockReader(Stream compressed) : IDisposable
{
    public const int MaxBlockLength = 1 << 30;
    public const int BufferBytes = 1 << 16;

    private readonly GZipStream text = new(new SealedStream(compressed), CompressionMode.Decompress);
    private byte[] buffer = new byte[BufferBytes];
    private int start;
    private int end;
    private long line = 1;

    private static ReadOnlySpan<byte> Terminator => "\n.\n"u8;

    private Span<byte> Unread => buffer.AsSpan(start..end);

    /// <summary>Whether the text begins with these bytes, which stay unread.</summary>
    public bool BeginsWith(ReadOnlySpan<byte> opening)
    {
        try
        {
            while (Unread.Length < opening.Length && Fill(most: opening.Length - Unread.Length))
                continue;
        }
        catch (InvalidProofException)
        {
            return false;
        }

        return Unread.StartsWith(opening);
    }

    /// <summary>The next block, or null at the end line of a file that is whole.</summary>
    /// <param name="seam">If not empty, a line feed and the start of a line, before which a long block may be cut.</param>
    public Block? Read(ReadOnlySpan<byte> seam = default)
    {
        var searched = 0;
        int found;
        while ((found = Unread[searched..].IndexOf(Terminator)) < 0)
        {
            if (!seam.IsEmpty && Unread[searched..].LastIndexOf(seam) is >= 0 and var cut)
                return Take(searched + cut + 1, goesOn: true);
            searched = Math.Max(0, Unread.Length - Terminator.Length);
            if (Fill())
                continue;
            return Unread.SequenceEqual([.. "end\n"u8, .. SealedStream.Seal])
                ? null
                : throw new InvalidProofException("the file is cut off or damaged: it does not close with the end line", line);
        }

        var block = Take(searched + found + 1, goesOn: false);
        line++;
        start += Terminator.Length - 1;
        return block;
    }

    public void Dispose() => text.Dispose();

    private Block Take(int length, bool goesOn)
    {
        var lines = Unread[..length];
        var rented = ArrayPool<byte>.Shared.Rent(length);
        lines.CopyTo(rented);
        var block = new Block(rented, length, line) { GoesOn = goesOn };
        line += lines.Count((byte)'\n');
        start += length;
        return block;
    }

    private bool Fill(int most = int.MaxValue)
    {
        if (end == buffer.Length)
        {
            if (Unread.Length == MaxBlockLength)
                throw new InvalidProofException("a block is longer than the limit of 1 GiB", line);
            var target = Unread.Length > buffer.Length / 2 && buffer.Length < MaxBlockLength
                ? new byte[2 * buffer.Length]
                : buffer;
            Unread.CopyTo(target);
            (buffer, start, end) = (target, 0, end - start);
        }

        try
        {
            var count = text.Read(buffer, end, Math.Min(most, buffer.Length - end));
            end += count;
            return count > 0;
        }
        catch (InvalidDataException)
        {
            throw new InvalidProofException("the file is cut off or damaged: it is not valid gzip", line);
        }
    }
}
