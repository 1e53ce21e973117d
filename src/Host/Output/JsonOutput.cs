using System.Text.Json;
using Symbreak.Isomorphism;

namespace Symbreak.Host.Output;

internal static class JsonOutput
{
    /// <summary>Prints one object on one line of standard output.</summary>
    public static void Print(Action<Utf8JsonWriter> writeProperties)
    {
        using var output = Console.OpenStandardOutput();
        using var lines = new JsonLines(output);
        lines.Write(writer =>
        {
            writer.WriteStartObject();
            writeProperties(writer);
            writer.WriteEndObject();
        });
    }

    public static void WriteStrings(this Utf8JsonWriter writer, string name, IEnumerable<string> values)
    {
        writer.WriteStartArray(name);
        foreach (var value in values)
            writer.WriteStringValue(value);
        writer.WriteEndArray();
    }

    public static void WriteFamily(this Utf8JsonWriter writer, string name, Family family)
    {
        writer.WritePropertyName(name);
        writer.WriteFamilyValue(family);
    }

    public static void WriteFamilyValue(this Utf8JsonWriter writer, Family family)
    {
        writer.WriteStartArray();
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
