using System.Text.RegularExpressions;

namespace Symbreak.Proofs.Tests;

/// <summary>Seeded damage to a text: a few of its words or lines dropped, doubled, swapped or replaced.</summary>
internal static partial class Mutations
{
    private static readonly string[] Words =
    [
        "", "0", "1", "2", "3", "-1", "!1", "17", "2147483647", "4294967296", "9223372036854775807", "-9223372036854775807",
        "1/2", "1/0",
        "x", "o", ".", ":", "-", "\n", " ", "\0", "é", "210",
    ];

    public static string Of(string text, int seed)
    {
        var random = new Random(seed);
        for (var count = random.Next(1, 3); count > 0; count--)
        {
            var parts = (random.Next(3) == 0 ? Line() : Word()).Matches(text);
            var (part, other) = (parts[random.Next(parts.Count)], parts[random.Next(parts.Count)].Value);
            var replacement = random.Next(5) switch
            {
                0 => "",
                1 => part.Value + other,
                2 => other,
                _ => Words[random.Next(Words.Length)],
            };
            text = text[..part.Index] + replacement + text[(part.Index + part.Length)..];
        }

        return text;
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@".*\n")]
    private static partial Regex Line();
}
