using System.Text;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Warns of characters that can make an editor or a terminal show other statements than the compiler reads. The lexer refuses
/// invisible characters between tokens; these are the ones that it never meets, or meets inside a comment, a reason or a name.
/// </summary>
internal static class HiddenCharacters
{
    /// <param name="written">The text before it was normalized.</param>
    public static void Warn(string written, SourceText text)
    {
        // Where a text ends all its lines in one way, whatever shows it as lines shows the right ones.
        var lineEnds = written.Replace("\r\n", "\n", StringComparison.Ordinal).TrimEnd();
        var hasMixedLineEnds = "\n\r\u2028\u2029".Count(lineEnds.Contains) > 1;
        var normalized = 0;
        var offset = 0;
        for (var i = 0; i < written.Length; i++)
        {
            if (Danger(written[i], written.AsSpan(i + 1), hasMixedLineEnds) is not { } danger)
                continue;
            offset += TextFile.Normalize(written[normalized..i]).Length;
            normalized = i;
            text.Warn(offset, $"The invisible character U+{(int)written[i]:X4} {danger}");
        }
    }

    private static string? Danger(char letter, ReadOnlySpan<char> rest, bool hasMixedLineEnds) => letter switch
    {
        '\n' or '\t' => null,
        '\r' or '\u2028' or '\u2029' => hasMixedLineEnds && GoesOn(letter, rest)
            ? "ends this line, and any comment on it, though an editor may show the line going on. Make it a plain line end."
            : null,
        '\v' or '\f' or '\u0085' => GoesOn(letter, rest)
            ? "is read as a space, though an editor may show a new line there. Make it a space or a plain line end."
            : null,
        '\u061C' or '\u200E' or '\u200F' or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') =>
            "sets the direction of writing, so this line may be shown in another order than it is read. Delete it.",
        '\u001A' when rest.IsWhiteSpace() => null, // DOS ends a file with it.
        _ when char.IsControl(letter) => "can make a terminal show other text than is read. Delete it.",
        _ when Rune.TryCreate(letter, out var rune) && Characters.IsFiller(rune) =>
            "counts as a letter, so names that look the same may differ. Delete it.",
        _ => null,
    };

    /// <summary>Whether text follows on the same line. Of a run of the same character, the last speaks for all.</summary>
    private static bool GoesOn(char letter, ReadOnlySpan<char> rest) =>
        rest.TrimStart(" \t") is [var next, ..] && next != letter && next is not ('\n' or '\r');
}
