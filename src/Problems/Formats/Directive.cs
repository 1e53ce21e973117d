using System.Globalization;
using Symbreak.Isomorphism;

namespace Symbreak.Problems.Formats;

/// <summary>A line of a map, or a comment that starts with the word "symbreak" in a model file.</summary>
internal sealed record Directive(SourceText Source, int Offset, string[] Words)
{
    public const string Marker = "symbreak";

    public string Keyword => Words[0];

    /// <summary>The directives among the comment lines that start with the given sign.</summary>
    public static List<Directive> InComments(SourceText source, string commentSign) =>
    [
        .. from line in source.Lines(containing: Marker)
           where line.Words is [_, Marker, _, ..] && line.Words[0] == commentSign
           select new Directive(source, line.Offset, line.Words[2..]),
    ];

    /// <summary>Each line as a directive, up to any comment.</summary>
    public static List<Directive> InLines(SourceText source) =>
    [
        .. from line in source.Lines()
           let words = line.Words.TakeWhile(word => word[0] != '#').ToArray()
           where words.Length > 0
           select new Directive(source, line.Offset, words),
    ];

    /// <summary>The ground set of the <c>ground</c> directive, if there is one.</summary>
    public static GroundSet? GroundIn(List<Directive> directives)
    {
        var found = directives.FindAll(directive => directive.Keyword == "ground");
        if (found.Count > 1)
            throw found[1].Error("The ground set is already declared.");
        if (found is not [var ground])
            return null;
        var sizes = ground.Numbers();
        return sizes.Length > 0 && sizes.All(size => size is >= 1 and <= GroundSet.MaxSize) && sizes.Sum() <= GroundSet.MaxSize
            ? new GroundSet(sizes)
            : throw ground.Error(
                $"'ground' takes the sizes of the parts: each at least 1, and together within the limit of {GroundSet.MaxSize}.");
    }

    public int[] Numbers() =>
    [
        .. Words.Skip(1).Select(word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Error($"Expected a whole number, but found '{word}'.")),
    ];

    public ProblemException Error(string cause, string? suggestion = null) => Source.Error(Offset, cause, suggestion);
}
