using System.Text.RegularExpressions;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Whether an MPS file maximises. The format itself only minimises; writers add the section OBJSENSE, or as PuLP does, a comment.
/// </summary>
internal static partial class MpsSense
{
    public static bool IsSense(string word) => Sense().IsMatch(word);

    /// <summary>The sense that the file states for its objective as written.</summary>
    public static bool IsMaximum(SourceText source)
    {
        List<Capture> senses = [.. Statement().Matches(source.Text).SelectMany(match => match.Groups["sense"].Captures)];
        return senses.Find(sense => IsMax(sense) != IsMax(senses[0])) is { } second
            ? throw source.Error(second.Index, $"The sense is already declared as '{senses[0].Value}'.", "Keep only one.")
            : senses.Exists(IsMax);
    }

    /// <summary>Whether Symbreak wrote the objective negated.</summary>
    public static bool IsNegated(List<Directive> directives) =>
        directives.Exists(directive => directive.Keyword == Directive.Negated);

    private static bool IsMax(Capture sense) => sense.ValueSpan.StartsWith("max", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex("^(?:max|min)(?:imi[sz]e)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Sense();

    // In a file that the reader accepts, a sense that is alone on its line is in the section OBJSENSE.
    [GeneratedRegex(
        @"^(?:OBJSENSE +| *\* *SENSE: *| *)(?<sense>(?:max|min)(?:imi[sz]e)?)(?: +\$.*| *)$",
        RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Statement();
}
