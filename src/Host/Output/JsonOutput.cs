using System.Text;
using System.Text.Json;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Output;

internal static class JsonOutput
{
    /// <summary>Prints one object on one line of standard output.</summary>
    public static void Print(Action<Utf8JsonWriter> writeProperties)
    {
        using var json = new MemoryStream();
        using (var lines = new JsonLines(json))
        {
            lines.Write(writer =>
            {
                writer.WriteStartObject();
                writeProperties(writer);
                writer.WriteEndObject();
            });
        }

        using var output = Console.OpenStandardOutput();
        output.Write(Encoding.UTF8.GetBytes(string.Concat(Encoding.UTF8.GetString(json.ToArray()).Select(Visible))));
    }

    /// <summary>The encoder escapes controls and surrogates, but not the marks that hide or reorder text.</summary>
    private static string Visible(char letter) =>
        !char.IsAscii(letter) && Rune.TryCreate(letter, out var rune) && PlainText.IsHidden(rune)
            ? $"\\u{(int)letter:X4}"
            : letter.ToString();
}
