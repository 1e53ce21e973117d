using Symbreak.Problems.Syntax;

namespace Symbreak.Problems;

/// <summary>The problems that ship with Symbreak, which <see cref="Problem.Load"/> knows by name.</summary>
public static class BuiltInProblems
{
    public static IReadOnlyList<string> Names { get; } =
        [.. typeof(BuiltInProblems).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    /// <summary>Every problem under its one subject, in the order in which they are listed.</summary>
    internal static IReadOnlyList<(string Subject, string[] Names)> BySubject { get; } =
    [
        ("Intersecting families",
        [
            "chvatal", "chvatal-ilp", "chvatal-sat", "diversity", "ekr", "erdos-lovasz", "forbidden-intersection",
            "hilton-milner", "maximal-intersecting", "maximal-t-intersecting", "ryser", "three-wise-upset", "two-part",
        ]),
        ("Chains, antichains and posets", ["antichains", "bollobas", "diameter", "lubell", "sperner", "v-free"]),
        ("Unions", ["cover-free", "frankl", "frankl-complete", "generator", "two-union-free", "union-closed", "union-free"]),
        ("Matchings, sunflowers and traces", ["frankl-pach", "matching", "sunflower-free"]),
        ("Saturation", ["sat-diamond", "sat-matching", "sat-sperner"]),
        ("Graphs and hypergraphs", ["c4-free", "hypergraphs", "tight-c5", "turan", "zarankiewicz"]),
        ("Colourings and Ramsey theory", ["kneser", "poset-ramsey", "property-b", "ramsey"]),
        ("Designs", ["covering", "design", "lottery", "packing"]),
        ("Codes and finite geometry", ["cap-set", "cap-set-4", "code", "covering-code", "sidon"]),
    ];

    /// <exception cref="ProblemException">No built-in problem has this name.</exception>
    public static string TextOf(string name)
    {
        if (!Names.Contains(name))
            throw new ProblemException($"There is no built-in problem '{name}'.", Spelling.Suggest(name, Names));
        using var reader = new StreamReader(typeof(BuiltInProblems).Assembly.GetManifestResourceStream(name)!);
        return TextFile.Normalize(reader.ReadToEnd());
    }

    /// <summary>The problem's opening comment, on one line.</summary>
    public static string DescriptionOf(string name) => Lexer.OpeningComment(TextOf(name));

    internal static string SubjectOf(string name) => BySubject.Single(group => group.Names.Contains(name)).Subject;
}
