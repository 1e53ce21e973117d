using System.Text.RegularExpressions;

namespace Symbreak.Problems.Formats;

internal enum LpSection
{
    Maximize,
    Minimize,
    Rows,
    Bounds,
    Generals,
    Binaries,
    Unsupported,
    End,
}

/// <summary>
/// Decides whether the first word of a line is a heading. The format reserves these words, yet writers let a variable be named
/// <c>bound</c> or <c>gen</c>. A word that the file uses as a variable elsewhere is judged by its layout, with a warning, and is
/// refused if the layout does not tell.
/// </summary>
internal sealed partial class LpHeadings(SourceText source)
{
    private static readonly string[] Usual =
        ["Maximize", "Minimize", "Subject", "Bounds", "Generals", "Integers", "Binaries", "Binary", "Semis", "End"];

    private readonly string text = source.Text;
    private readonly Dictionary<string, bool> variables = [];
    private int lastOffset = -1;

    /// <summary>The section of the last heading.</summary>
    public LpSection Section { get; private set; }

    public static bool IsHeading(string word) => Heading().Match(word).Length == word.Length;

    /// <summary>"Did you mean …?" for a word that is nearly a heading.</summary>
    public static string? Suggest(string word) => word.All(char.IsLetter) ? Spelling.Suggest(word, Usual) : null;

    /// <summary>The length of the heading that starts here, or 0 if there is none.</summary>
    /// <param name="mayBeName">Whether a variable could stand here on its own: in a list, or first in the objective.</param>
    public int Take(int offset, bool mayBeName)
    {
        foreach (var match in Heading().EnumerateMatches(text.AsSpan(offset)))
        {
            var word = text.Substring(offset, match.Length);
            if (lastOffset >= 0 && IsName(word, offset, mayBeName))
                return 0;
            (lastOffset, Section) = (offset, SectionOf(word));
            return word.Length;
        }

        return 0;
    }

    /// <summary>How far a place is from the start of its line.</summary>
    public int IndentAt(int offset) => offset - text.AsSpan(0, offset).LastIndexOf('\n') - 1;

    private static LpSection SectionOf(string heading) => heading.ToUpperInvariant() switch
    {
        ['M', 'A', ..] => LpSection.Maximize,
        ['M', ..] => LpSection.Minimize,
        ['S', 'U' or 'T' or '.', ..] or ['L', ..] => LpSection.Rows,
        "BOUND" or "BOUNDS" => LpSection.Bounds,
        "GEN" or "GENERAL" or "GENERALS" or ['I', ..] => LpSection.Generals,
        ['B', ..] => LpSection.Binaries,
        "END" => LpSection.End,
        _ => LpSection.Unsupported,
    };

    private bool IsName(string word, int offset, bool mayBeName)
    {
        var after = text.AsSpan(offset + word.Length);
        if (Section == LpSection.Bounds && Free().IsMatch(after))
            return true;
        var isEnd = SectionOf(word) == LpSection.End;
        if ((isEnd && OnlyComments().IsMatch(after)) || !IsVariable(word))
            return false;
        var startsSum = after.TrimStart(' ') is ['+' or '-', ..] && Section is not (LpSection.Bounds or LpSection.End);
        if (isEnd || startsSum)
            return true;
        if (!mayBeName)
            return false;
        if (IndentAt(offset) <= IndentAt(lastOffset) && !(char.IsUpper(text[lastOffset]) && char.IsLower(word[0])))
            throw source.Error(offset, $"'{word}' is the name of a variable, and also a heading.", "Rename the variable.");
        source.Warn(offset, $"'{word}' is read as the variable of that name, but other solvers may take it for a heading.");
        return true;
    }

    /// <summary>Whether just this word also stands where no heading can: within a line, or before a relation.</summary>
    private bool IsVariable(string word)
    {
        if (!variables.TryGetValue(word, out var isVariable))
            variables[word] = isVariable = Occurrences(word).Any(offset => IsUsedAsVariable(offset, word.Length));
        return isVariable;
    }

    private IEnumerable<int> Occurrences(string word)
    {
        for (var at = -1; (at = text.IndexOf(word, at + 1, StringComparison.Ordinal)) >= 0;)
            yield return at;
    }

    private bool IsUsedAsVariable(int offset, int length)
    {
        var after = text.AsSpan(offset + length);
        var coefficient = text.AsSpan(0, offset).TrimEnd("0123456789.");
        var isWholeWord = (coefficient.IsEmpty || LpTokens.EndsName(coefficient[^1]))
            && (after.IsEmpty || LpTokens.EndsName(after[0]));
        if (!isWholeWord || after.TrimStart(' ').StartsWith(':'))
            return false;
        var before = text.AsSpan((offset - IndentAt(offset))..offset);
        return !before.Contains('\\') && (!before.IsWhiteSpace() || after.TrimStart(' ') is ['<' or '>' or '=', ..]);
    }

    [GeneratedRegex(
        @"^(?:(?:max|min)(?:imi[sz]e|imum)?|subject *to|such *that|s\.t\.?|st\.?|(?:lazy|general) +constraints|user +cuts|bounds?"
            + @"|gen(?:erals?)?|int(?:s|egers?)?|bin(?:s|ary|aries)?|semi(?:s|-?continuous|-?integers?)?|sos[12]?"
            + @"|pwl(?:obj)?|end)(?=[ \n\\]|\z)(?! *[:<>=])",
        RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex(@"^ +free *(?:[\n\\]|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex Free();

    [GeneratedRegex(@"^(?>[ \n]+|\\.*)*\z")]
    private static partial Regex OnlyComments();
}
