using System.Globalization;
using System.Text.RegularExpressions;
using Symbreak.Isomorphism;

namespace Symbreak.Problems.Formats;

/// <summary>A line of a map, or a comment that starts with the word "symbreak" in a model file.</summary>
internal sealed partial record Directive(SourceText Source, int Offset, string[] Words)
{
    public const string Marker = "symbreak";
    public const string Negated = "negated";

    public string Keyword => Words[0];

    /// <summary>The directives among the comments. One that is misspelt is refused, as it would be lost without a word.</summary>
    public static List<Directive> InComments(SourceText source, ProblemKind kind)
    {
        var (comments, keywords) = kind switch
        {
            ProblemKind.Lp => (LpComment(), new[] { "ground", "family" }),
            ProblemKind.Mps => (MpsComment(), ["ground", "family", Negated]),
            _ => (CnfComment(), ["ground", "set"]),
        };
        var directives = new List<Directive>();
        foreach (Match comment in comments.Matches(source.Text))
        {
            var marker = comment.Groups["marker"];
            var words = comment.Groups["rest"].Value.TrimEnd(' ', '*', '\\').Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words.Length == 0)
                continue;
            var directive = new Directive(source, marker.Index, [words[0].TrimEnd(':').ToLowerInvariant(), .. words[1..]]);
            if (directive.IsMeant(marker.Value, keywords))
                directives.Add(directive);
        }

        return directives;
    }

    /// <summary>Each line as a directive, up to any comment.</summary>
    public static List<Directive> InLines(SourceText source) =>
    [
        .. from line in source.Lines()
           let words = line.Words.TakeWhile(word => word[0] != '#').ToArray()
           where words.Length > 0
           select new Directive(source, line.Offset, words),
    ];

    /// <summary>The directive with this keyword, if there is one. Two must agree.</summary>
    public static Directive? Only(List<Directive> directives, string keyword)
    {
        var found = directives.FindAll(directive => directive.Keyword == keyword);
        return found.Find(other => !other.Words.SequenceEqual(found[0].Words)) is { } second
            ? throw second.Error($"The {keyword} is already declared as '{string.Join(' ', found[0].Words[1..])}'.")
            : found.FirstOrDefault();
    }

    /// <summary>The ground set that a <c>ground</c> directive gives, or null if it passes the limit.</summary>
    public GroundSet? Ground()
    {
        var sizes = Numbers();
        if (sizes.Length == 0 || sizes.Contains(0))
            throw Error("'ground' takes the sizes of the parts, each at least 1.");
        return sizes.Sum(size => (long)size) <= GroundSet.MaxWideSize ? new GroundSet(sizes) : null;
    }

    public int[] Numbers() =>
    [
        .. Words.Skip(1).Select(word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Error($"Expected a whole number, but found '{word}'.")),
    ];

    public ProblemException Error(string cause, string? suggestion = null) => Source.Error(Offset, cause, suggestion);

    /// <summary>Tells a directive from a sentence that starts with the product's name.</summary>
    private bool IsMeant(string marker, string[] keywords)
    {
        var isKnown = keywords.Contains(Keyword);
        if (!marker.Equals(Marker, StringComparison.OrdinalIgnoreCase))
        {
            return isKnown && Spelling.Suggest(marker, [Marker]) is { } guess
                ? throw Error($"A directive starts with '{Marker}', not with '{marker}'.", guess)
                : false;
        }

        if (isKnown)
            return true;
        var (cause, known) = ($"'{Keyword}' is not a directive.", $"The directives are: {string.Join(", ", keywords)}.");
        var suggestion = Spelling.Suggest(Keyword, keywords);
        if (suggestion is not null || (Words.Length > 1 && Words.Skip(1).All(word => word.All(char.IsAsciiDigit))))
            throw Error(cause, suggestion ?? known);
        if (marker == Marker)
            Source.Warn(Offset, $"{cause} The line is read as a comment. {known}");
        return false;
    }

    [GeneratedRegex(@"\\[\\* ]*(?<marker>[A-Za-z]{6,10}):? (?<rest>.*)|\\.*")]
    private static partial Regex LpComment();

    [GeneratedRegex(@"^ *\*[* ]*(?<marker>[A-Za-z]{6,10}):? (?<rest>.*)", RegexOptions.Multiline)]
    private static partial Regex MpsComment();

    [GeneratedRegex("^ *c *(?<marker>[A-Za-z]{6,10}):? (?<rest>.*)", RegexOptions.Multiline)]
    private static partial Regex CnfComment();
}
