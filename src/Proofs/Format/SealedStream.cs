namespace Symbreak.Proofs.Format;

/// <summary>
/// A gzip file followed by one more member, the seal. GZipStream is silent about a missing checksum and about
/// trailing rubbish, but it only reaches the seal if every member before it is whole and nothing lies between.
/// </summary>
internal sealed class SealedStream(Stream file) : Stream
{
    // The seal as a gzip member: a header, one stored block of five bytes, their CRC-32 and their number.
    private ReadOnlyMemory<byte> unreadSeal =
        Convert.FromHexString("1F8B08000000000000FF" + "010500FAFF007365616C" + "318656C905000000");

    public static ReadOnlySpan<byte> Seal => "\0seal"u8;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = file.Read(buffer, offset, count);
        if (read > 0)
            return read;
        read = Math.Min(count, unreadSeal.Length);
        unreadSeal[..read].CopyTo(buffer.AsMemory(offset));
        unreadSeal = unreadSeal[read..];
        return read;
    }

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
