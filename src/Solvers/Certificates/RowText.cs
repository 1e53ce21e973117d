using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Certificates;

/// <summary>Writes rows as a certificate states them, straight into bytes, since a model may have tens of millions.</summary>
internal static class RowText
{
    private const int BufferBytes = 1 << 16;

    /// <summary>A space, a sign and 19 digits, twice. That also covers a line's keyword, bound and end.</summary>
    private const int MostBytesPerTerm = 42;

    /// <summary>" B A V A V…" and a line feed.</summary>
    public static string Of(Row row)
    {
        var buffer = new byte[RoomFor(row)];
        return Encoding.ASCII.GetString(buffer, 0, Write(row, buffer));
    }

    public static void WriteAll(Stream output, RowList rows, CancellationToken cancellation)
    {
        var (buffer, used) = (new byte[BufferBytes], 0);
        for (var r = 0; r < rows.Count; r++)
        {
            var row = rows[r];
            if (used + RoomFor(row) > buffer.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                output.Write(buffer, 0, used);
                used = 0;
                if (RoomFor(row) > buffer.Length)
                    buffer = new byte[RoomFor(row)];
            }

            "row"u8.CopyTo(buffer.AsSpan(used));
            used += "row"u8.Length;
            used += Write(row, buffer.AsSpan(used));
        }

        output.Write(buffer, 0, used);
    }

    private static int RoomFor(Row row) => MostBytesPerTerm * (row.Length + 1);

    private static int Write(Row row, Span<byte> text)
    {
        var end = Append(row.Bound, text, 0);
        for (var i = 0; i < row.Length; i++)
            end = Append(row.Variables[i], text, Append(row.Coefficients[i], text, end));
        text[end] = (byte)'\n';
        return end + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Append(long number, Span<byte> text, int end)
    {
        text[end++] = (byte)' ';
        if (number is 1 or -1)
        {
            text[end] = (byte)'-';
            end += number < 0 ? 1 : 0;
            text[end] = (byte)'1';
            return end + 1;
        }

        Utf8Formatter.TryFormat(number, text[end..], out var length);
        return end + length;
    }
}
