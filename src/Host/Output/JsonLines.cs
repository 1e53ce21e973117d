using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Symbreak.Host.Output;

/// <summary>Writes one JSON value a line, without flushing the stream after each.</summary>
internal sealed class JsonLines(Stream output) : IDisposable
{
    private readonly ArrayBufferWriter<byte> line = new();

    // The relaxed encoder leaves Chvátal readable. It would not be safe inside a web page.
    private readonly Utf8JsonWriter writer =
        new(Stream.Null, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    public void Write(Action<Utf8JsonWriter> writeValue)
    {
        line.ResetWrittenCount();
        writer.Reset(line);
        writeValue(writer);
        writer.Flush();
        line.Write("\n"u8);
        output.Write(line.WrittenSpan);
    }

    public void Dispose() => writer.Dispose();
}
