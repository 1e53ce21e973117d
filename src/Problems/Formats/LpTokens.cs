using System.Buffers;
using System.Text.RegularExpressions;

namespace Symbreak.Problems.Formats;

internal enum LpTokenKind
{
    /// <summary>A heading. The end of the text is one with no letters.</summary>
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
    private readonly LpHeadings headings;
    private int position;
    private bool hasMetStrictRelation;

    // The last name that started a line, which may be a misspelt heading.
    private string lineStarter = "";

    public LpTokens(SourceText source)
    {
        this.source = source;
        text = source.Text;
        headings = new LpHeadings(source);
        Advance();
    }

    public LpTokenKind Kind { get; private set; }

    public string Text { get; private set; } = "";

    public int Offset { get; private set; }

    public bool StartsLine { get; private set; }

    /// <summary>The section that this token heads, if it does.</summary>
    public LpSection? Section => Kind == LpTokenKind.Section && Text != "" ? headings.Section : null;

    public int Indent => headings.IndentAt(Offset);

    /// <summary>That of the last heading.</summary>
    public int HeadingIndent { get; private set; }

    public static bool EndsName(char letter) => NameEndings.Contains(letter);

    /// <summary>Moves on, and returns the text of the token that it leaves.</summary>
    public string Advance()
    {
        var left = Text;
        if (StartsLine)
            lineStarter = Kind == LpTokenKind.Name ? Text : "";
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
        var misspelt = new[] { Kind == LpTokenKind.Name && StartsLine ? Text : "", lineStarter }
            .Where(word => word.Length > 2 && LpHeadings.Suggest(word) is not null)
            .Select(word => $"'{word}' is not a heading. {LpHeadings.Suggest(word)}");
        return Error($"Expected {expected}, but found {found}.", misspelt.FirstOrDefault() ?? suggestion);
    }

    private (LpTokenKind, string) Read()
    {
        var rest = text.AsSpan(position);
        if (StartsLine && char.IsAsciiLetter(rest[0]) && Kind is not (LpTokenKind.Sign or LpTokenKind.Relation)
            && headings.Take(position, MayBeName()) is > 0 and var headingLength)
        {
            HeadingIndent = Indent;
            return (LpTokenKind.Section, text[position..(position += headingLength)]);
        }

        if (rest[0] is '+' or '-')
            return (LpTokenKind.Sign, text[position++] == '+' ? "+" : "-");
        if (rest[0] is '<' or '>' or '=' && TakeMatch(Relation()) is { } relation)
            return (LpTokenKind.Relation, Meaning(relation));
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
        return (name.Length is 3 or 8 && NumberReader.IsInfinityWord(name) ? LpTokenKind.Number : LpTokenKind.Name, name);
    }

    /// <summary>Whether a variable could follow the token that is being left, with no sign between them.</summary>
    private bool MayBeName() => headings.Section switch
    {
        LpSection.Generals or LpSection.Binaries => true,
        LpSection.Maximize or LpSection.Minimize => Kind != LpTokenKind.Name,
        _ => Kind == LpTokenKind.Label,
    };

    private string Meaning(string relation)
    {
        if (relation is "<" or ">" && !hasMetStrictRelation)
        {
            hasMetStrictRelation = true;
            source.Warn(
                Offset, $"'{relation}' is read as '{relation}=', here and below: the LP format has no strict inequalities.");
        }

        return relation.Contains('<') ? "<" : relation.Contains('>') ? ">" : "=";
    }

    private string? TakeMatch(Regex pattern)
    {
        foreach (var match in pattern.EnumerateMatches(text.AsSpan(position)))
            return text[position..(position += match.Length)];
        return null;
    }

    [GeneratedRegex("^(?:[<>]=?|=[<>=]?)")]
    private static partial Regex Relation();

    // A comma is taken in, so that a decimal comma is refused and does not start a name.
    [GeneratedRegex(@"^[0-9.][0-9.,]*(?:[eE][+-]?[0-9]+)?")]
    private static partial Regex Number();
}
