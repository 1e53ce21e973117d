using Symbreak.Problems.Syntax;

namespace Symbreak.Problems;

/// <summary>The problems that ship with Symbreak, which <see cref="Problem.Load"/> knows by name.</summary>
public static class BuiltInProblems
{
    public static IReadOnlyList<string> Names { get; } =
        [.. typeof(BuiltInProblems).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];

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
}
