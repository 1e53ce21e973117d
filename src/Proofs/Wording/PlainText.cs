using System.Globalization;
using System.Text;
using Symbreak.Problems;

namespace Symbreak.Proofs.Wording;

/// <summary>
/// Makes a file's text safe to show. Whoever wrote a certificate chose its names, comments and reasons, and none of them may
/// steer a terminal, reorder or hide what stands beside it, or begin a line and so pass for our own words.
/// </summary>
internal static class PlainText
{
    /// <summary>Begins each further line of a text that was too long for one.</summary>
    public const string Continuation = "    … ";

    private const int LongestName = 40;

    // Every character below this one takes one column of a terminal at most. Others may take two.
    private const int FirstWide = 0x1100;

    // These show nothing, though Unicode counts them as a symbol and as marks.
    private const int EmptyBrailleCell = 0x2800;
    private const int FirstSelector = 0xE0100;
    private const int LastSelector = 0xE01EF;

    /// <summary>Whether it moves the cursor, changes direction, or shows as nothing or as a blank that is not a space.</summary>
    public static bool IsHidden(Rune letter) => letter.Value != ' ' && (Characters.IsInvisible(letter)
        || letter.Value is EmptyBrailleCell or (>= FirstSelector and <= LastSelector)
        || Rune.GetUnicodeCategory(letter)
            is UnicodeCategory.SpaceSeparator or UnicodeCategory.PrivateUse or UnicodeCategory.OtherNotAssigned);

    /// <summary>Spells out each hidden character by its number, and keeps all others.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var letter in text.EnumerateRunes())
            escaped.Append(IsHidden(letter) ? $"<U+{letter.Value:X4}>" : letter.ToString());
        return escaped.ToString();
    }

    /// <summary>Running text on one line, with single spaces between its words.</summary>
    public static string Line(string text) =>
        Escape(string.Join(' ', text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)));

    /// <summary>The same, cut short after so many characters.</summary>
    public static string Line(string text, int longest)
    {
        var letters = Line(text).EnumerateRunes().Take(longest + 1).ToList();
        return letters.Count > longest ? string.Concat(letters.Take(longest)) + "…" : string.Concat(letters);
    }

    /// <summary>Short and between quotes, which it cannot close or imitate.</summary>
    public static string Quoted(string name) =>
        $"\"{string.Concat(Line(name, LongestName).Select(letter => IsQuote(letter) ? '\'' : letter))}\"";

    /// <summary>A short name without blanks stands as it is, and any other is quoted.</summary>
    public static string Name(string name) =>
        name.Length is > 0 and <= LongestName && Escape(name) == name && !name.Any(letter => letter == ' ' || IsQuote(letter))
            ? name
            : Quoted(name);

    /// <summary>
    /// Cuts a line that begins with our own words into lines of at most the width, at spaces where it can. A terminal would
    /// otherwise cut it, at a place that the text's author can foresee. No character is dropped.
    /// </summary>
    public static IEnumerable<string> Fold(string line, int width, string continuation = Continuation)
    {
        var start = 0;
        for (var prefix = ""; start < line.Length || prefix == ""; prefix = continuation)
        {
            var end = EndOfFold(line, start, Math.Max(width - prefix.Length, continuation.Length));
            yield return prefix + line[start..end];
            start = end;
        }
    }

    private static int EndOfFold(string line, int start, int columns)
    {
        var end = start;
        foreach (var letter in line.AsSpan(start).EnumerateRunes())
        {
            columns -= letter.Value < FirstWide ? 1 : 2;
            if (columns < 0)
                return line.LastIndexOf(' ', end - 1, (end - start) / 2) is >= 0 and var space ? space + 1 : end;
            end += letter.Utf16SequenceLength;
        }

        return end;
    }

    private static bool IsQuote(char letter) => letter is '"' or '＂' or '″' or '„' or 'ʺ'
        || char.GetUnicodeCategory(letter) is UnicodeCategory.InitialQuotePunctuation or UnicodeCategory.FinalQuotePunctuation;
}
