using System.Text.RegularExpressions;

namespace Symbreak.Proofs.Tests;

/// <summary>Seeded damage to a text: a few of its words or lines dropped, doubled, swapped or replaced.</summary>
internal static partial class Mutations
{
    private static readonly string[] Words =
    [
        "", "0", "1", "2", "3", "-1", "!1", "17", "2147483647", "4294967296", "9223372036854775807", "-9223372036854775807",
        "1/2", "1/0",
        "x", "o", ".", ":", "-", "\n", " ", "\0", "é", "210", "w", "v", "d", "e", "a",
    ];

    /// <summary>At and around the limits of 32 and 64 bits and of a model's numbers, and two that wrap to small ones.</summary>
    private static readonly string[] Extremes =
    [
        "0", "-1", "2147483647", "2147483648", "4294967297", "1125899906842624", "4611686018427387904", "-4611686018427387904",
        "9223372036854775806", "9223372036854775807", "-9223372036854775807", "-9223372036854775808", "18446744073709551617",
    ];

    /// <summary>The text with each of its numbers in turn replaced by each extreme one.</summary>
    public static IEnumerable<string> WithExtremes(string text) =>
        from number in Number().Matches(text)
        from extreme in Extremes
        select text[..number.Index] + extreme + text[(number.Index + number.Length)..];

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

    [GeneratedRegex("-?[0-9]+")]
    private static partial Regex Number();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@".*\n")]
    private static partial Regex Line();
}
