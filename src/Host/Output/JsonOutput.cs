using System.Text.Encodings.Web;
using System.Text.Json;
using Symbreak.Isomorphism;

namespace Symbreak.Host.Output;

internal static class JsonOutput
{
    /// <summary>Leaves Chvátal readable. It is not safe inside a web page.</summary>
    public static JsonWriterOptions Options => new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Prints one object on one line of standard output.</summary>
    public static void Print(Action<Utf8JsonWriter> writeProperties)
    {
        using var output = Console.OpenStandardOutput();
        using (var writer = new Utf8JsonWriter(output, Options))
        {
            writer.WriteStartObject();
            writeProperties(writer);
            writer.WriteEndObject();
        }

        output.Write("\n"u8);
    }

    public static void WriteFamily(this Utf8JsonWriter writer, string name, Family family)
    {
        writer.WriteStartArray(name);
        foreach (var set in family.Members)
        {
            writer.WriteStartArray();
            foreach (var element in set.Elements)
                writer.WriteNumberValue(element);
            writer.WriteEndArray();
        }

        writer.WriteEndArray();
    }
}
