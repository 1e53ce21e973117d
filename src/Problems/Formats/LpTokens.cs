using System.Buffers;
using System.Text.RegularExpressions;

namespace Symbreak.Problems.Formats;

internal enum LpTokenKind
{
    /// <summary>A heading, in capitals and with single spaces. The end of the text is one with no letters.</summary>
    Section,
    Label,
    Name,
    Number,
    Sign,

    /// <summary>One of &lt;, &gt; and =, where the first two include equality.</summary>
    Relation,
}

/// <summary>A cursor over the tokens of an LP file.</summary>
internal sealed partial class LpTokens
{
    private static readonly SearchValues<char> NameEndings = SearchValues.Create(" \n\\+-<>=:*^");

    private readonly SourceText source;
    private readonly string text;
    private int position;

    public LpTokens(SourceText source)
    {
        this.source = source;
        text = source.Text;
        Advance();
    }

    public LpTokenKind Kind { get; private set; }

    public string Text { get; private set; } = "";

    public int Offset { get; private set; }

    public bool StartsLine { get; private set; }

    /// <summary>Moves on, and returns the text of the token that it leaves.</summary>
    public string Advance()
    {
        var left = Text;
        StartsLine = position == 0;
        for (var inComment = false; position < text.Length && (inComment || text[position] is ' ' or '\n' or '\\'); position++)
        {
            StartsLine |= text[position] == '\n';
            inComment = text[position] == '\\' || (inComment && text[position] != '\n');
        }

        Offset = position;
        (Kind, Text) = position == text.Length ? (LpTokenKind.Section, "") : Read();
        return left;
    }

    public ProblemException Error(string cause, string? suggestion = null) => source.Error(Offset, cause, suggestion);

    public ProblemException Unexpected(string expected, string? suggestion = null)
    {
        var found = position == Offset ? "the end of the file" : $"'{text[Offset..Math.Min(position, Offset + 40)]}'";
        return Error($"Expected {expected}, but found {found}.", suggestion);
    }

    private (LpTokenKind, string) Read()
    {
        var rest = text.AsSpan(position);
        if (StartsLine && char.IsAsciiLetter(rest[0]) && TakeMatch(Heading()) is { } heading)
        {
            var words = heading.ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
            return (LpTokenKind.Section, string.Join(' ', words));
        }

        if (rest[0] is '+' or '-')
            return (LpTokenKind.Sign, text[position++] == '+' ? "+" : "-");
        if (rest[0] is '<' or '>' or '=' && TakeMatch(Relation()) is { } relation)
            return (LpTokenKind.Relation, relation.Contains('<') ? "<" : relation.Contains('>') ? ">" : "=");
        if (rest[0] is '[' or '*' or '^' or ':')
            throw Error($"Unexpected '{rest[0]}'.", "Only linear terms such as '2 x' can be read.");

        var length = rest.IndexOfAny(NameEndings) is >= 0 and var end ? end : rest.Length;
        var afterBlanks = rest[length..].TrimStart(' ');
        if (afterBlanks.StartsWith(':'))
        {
            position = text.Length - afterBlanks.Length + 1;
            return (LpTokenKind.Label, rest[..length].ToString());
        }

        if (rest[0] is '.' or (>= '0' and <= '9') && TakeMatch(Number()) is { } number)
            return (LpTokenKind.Number, number);
        position += length;
        var name = rest[..length].ToString();
        return (name.Length is 3 or 8 && FixedPoint.IsInfinityWord(name) ? LpTokenKind.Number : LpTokenKind.Name, name);
    }

    private string? TakeMatch(Regex pattern)
    {
        foreach (var match in pattern.EnumerateMatches(text.AsSpan(position)))
            return text[position..(position += match.Length)];
        return null;
    }

    [GeneratedRegex(
        @"^(?:(?:max|min)(?:imi[sz]e|imum)?|subject +to|such +that|s\.t\.|st\.?|(?:lazy|general) +constraints|user +cuts"
            + @"|bounds?|gen(?:erals?)?|integers?|bin(?:ary|aries)?|semi(?:s|-continuous)?|sos|pwlobj|end)(?=[ \n\\]|\z)(?! *[:<>=])",
        RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex("^(?:[<>]=?|=[<>=]?)")]
    private static partial Regex Relation();

    // A comma is taken in, so that a decimal comma is refused and does not start a name.
    [GeneratedRegex(@"^[0-9.][0-9.,]*(?:[eE][+-]?[0-9]+)?")]
    private static partial Regex Number();
}
