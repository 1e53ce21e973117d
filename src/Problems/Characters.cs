using System.Globalization;
using System.Text;

namespace Symbreak.Problems;

/// <summary>Whole characters for messages, which must not show half of one, nor one that steers the terminal.</summary>
internal static class Characters
{
    /// <summary>Half of a surrogate pair gives the replacement character.</summary>
    public static Rune At(string text, int offset) => Rune.TryGetRuneAt(text, offset, out var rune) ? rune : Rune.ReplacementChar;

    /// <summary>The offset itself, or the one before it if it would cut a character in two.</summary>
    public static int StartOf(string text, int offset) =>
        offset > 0 && offset < text.Length && char.IsSurrogatePair(text[offset - 1], text[offset]) ? offset - 1 : offset;

    public static int Count(ReadOnlySpan<char> text)
    {
        var count = 0;
        foreach (var _ in text.EnumerateRunes())
            count++;
        return count;
    }

    /// <summary>Hangul's fillers are letters that show nothing.</summary>
    public static bool IsFiller(Rune rune) => rune.Value is '\u115F' or '\u1160' or '\u3164' or '\uFFA0';

    public static bool IsInvisible(Rune rune) =>
        IsFiller(rune)
        || rune.Value is '\u034F' or (>= '\uFE00' and <= '\uFE0F') // The grapheme joiner, and the variation selectors.
        || Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    /// <summary>The character in quotes, or its code if it cannot be shown alone.</summary>
    public static string Describe(Rune rune) =>
        IsInvisible(rune) || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.PrivateUse
            ? $"U+{rune.Value:X4}"
            : $"'{rune}'";

    /// <summary>Puts a question mark for each invisible character.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsInvisible(rune) ? "?" : rune.ToString()));
}
