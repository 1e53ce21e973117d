using System.Text;
using System.Text.Unicode;

namespace Symbreak.Problems;

/// <summary>The one place where users' files become text, however their editor saved them, gzipped or not.</summary>
internal static class TextFile
{
    private const int WesternCodePage = 1252;

    /// <exception cref="ProblemException">The file cannot be read, is too large, or is not text.</exception>
    public static string Read(string path, int maxBytes) => Normalize(ReadAsWritten(path, maxBytes));

    /// <summary>The text before it is normalized.</summary>
    public static string ReadAsWritten(string path, int maxBytes)
    {
        try
        {
            // A pipe or a device has no length to check beforehand.
            using var file = File.OpenRead(path);
            using var bytes = new MemoryStream();
            var block = new byte[1 << 16];
            for (int count; (count = file.Read(block)) > 0;)
            {
                if (bytes.Length + count > maxBytes || (file.CanSeek && file.Length > maxBytes))
                    throw TooLarge(path, maxBytes);
                bytes.Write(block, 0, count);
            }

            var content = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
            if (Gunzip.IsPacked(content))
                content = Gunzip.Unpack(content, maxBytes) ?? throw TooLarge(path, maxBytes);
            var text = Decode(content);
            return text.Contains('\0')
                ? throw new ProblemException("This is not a text file.", "If it is compressed, and not by gzip, unpack it first.")
                { File = path }
                : text;
        }
        catch (InvalidDataException)
        {
            throw new ProblemException("This is not a text file, but a gzipped one that is cut off or damaged.") { File = path };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = Directory.Exists(path) ? "It is a folder." : error.Message;
            throw new ProblemException($"The file cannot be read. {reason}") { File = path };
        }
    }

    /// <summary>
    /// A byte-order mark decides the encoding. Without one, zero bytes betray UTF-16, and anything else is UTF-8.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };
        return encoding?.GetString(bytes) ?? DecodeMixed(bytes);
    }

    /// <summary>Ends lines with line feeds, makes every other blank a space, and drops invisible marks.</summary>
    public static string Normalize(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('\n', '~') && !text.AsSpan().ContainsAnyInRange('\v', '\u001F'))
            return text;
        var clean = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var letter = text[i];
            if (letter is '\uFEFF' or '\u200B' or '\u2060' or '\u001A' || (letter == '\r' && text.AsSpan(i + 1).StartsWith('\n')))
                continue;
            clean.Append(letter is '\n' or '\r' or '\u2028' or '\u2029' ? '\n' : char.IsWhiteSpace(letter) ? ' ' : letter);
        }

        return clean.ToString();
    }

    private static ProblemException TooLarge(string path, int maxBytes) =>
        new($"The file is larger than the limit of {maxBytes >> 20} MiB, which holds for its unpacked text too.") { File = path };

    /// <summary>
    /// Reads each byte that is not valid UTF-8 as Windows-1252, which covers Latin-1, be it a whole file or one pasted comment.
    /// </summary>
    private static string DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        var western = CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
        var letters = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            Utf8.ToUtf16(bytes, letters.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (read == bytes.Length)
                return new string(letters, 0, length);
            length += western.GetChars(bytes.Slice(read, 1), letters.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }
    }
}
