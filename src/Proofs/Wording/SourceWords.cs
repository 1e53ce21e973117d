using System.Security.Cryptography;
using System.Text;
using Symbreak.Problems;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Wording;

/// <summary>
/// All that determined a certificate's model. Whoever wrote the file chose its name and its comments, so only this says what
/// was proved. A member that is added to <see cref="ProblemSource"/> belongs here and in <see cref="FindingJson"/>.
/// </summary>
internal static class SourceWords
{
    private const string Margin = "  | ";

    /// <summary>The text that the compiler sees, in which only a line feed ends a line.</summary>
    public static string AsRead(string text) => new SourceText("", text).Text;

    public static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(AsRead(text))));

    public static string KindOf(ProblemSource source) => SourceBlock.Kinds[(int)source.Kind];

    /// <summary>The name of the built-in problem that has this very text, or null.</summary>
    public static string? BuiltInOf(ProblemSource source) => source.Kind == ProblemKind.Fam && AsRead(source.Text) is var text
        ? BuiltInProblems.Names.FirstOrDefault(name => BuiltInProblems.TextOf(name) == text)
        : null;

    public static IEnumerable<string> Lines(Question question, Problem problem, int width) =>
        Unfolded(question, problem).SelectMany(line => PlainText.Fold(line, width));

    private static IEnumerable<string> Unfolded(Question question, Problem problem)
    {
        var source = problem.Source;
        var name = PlainText.Quoted(source.Name);
        if (source.Kind == ProblemKind.Fam)
        {
            yield return $"The file calls its problem {name}. This is the source:";
            foreach (var line in question.Text.TrimEnd().Split('\n'))
                yield return (Margin + PlainText.Escape(line)).TrimEnd();
            if (BuiltInOf(source) is { } builtIn)
                yield return $"That is the text of the built-in problem {builtIn}.";
        }
        else
        {
            yield return $"The file calls its problem {name}. The model's text has the SHA-256 digest";
            yield return $"  {Digest(source.Text)}";
        }

        if (source.Map is not null)
        {
            yield return "A separate map replaces any in the model's comments. The map's text has the SHA-256 digest";
            yield return $"  {Digest(source.Map)}";
        }

        if (source.Kind != ProblemKind.Fam || source.Map is not null)
        {
            yield return "A digest is of the normalised text: unpacked, in UTF-8, with LF line endings,";
            yield return "spaces for tabs and no byte-order mark. sha256sum agrees only on such a file.";
        }

        yield return $"Read as {KindOf(source)} by compiler {source.Compiler}, with:";
        foreach (var choice in Choices(problem))
            yield return $"  - {choice}";
    }

    private static IEnumerable<string> Choices(Problem problem)
    {
        var source = problem.Source;
        foreach (var (name, value) in source.Parameters)
            yield return $"the parameter {PlainText.Escape(name)} = {Figures.Plain(value)}, whatever its default";
        if (source.Kind == ProblemKind.Fam || !source.UseAssumptions)
            yield return $"any assume statements {(source.UseAssumptions ? "in force" : "dropped")}";
        if (!problem.Model.Relabellings.Fixed.IsEmpty)
            yield return "as relabellings only those that keep each fixed set and family";
        if (source.Family is { } prefix)
            yield return $"the family's prefix {PlainText.Escape(prefix)}";
        if (source.AllIntegers)
            yield return "continuous variables read as integers";
        if (source.ReadFractions)
            yield return "rounded decimals read as fractions";
        if (source.Kind != ProblemKind.Fam)
        {
            yield return problem.Model.FirstFamily is { } family
                ? $"the family {PlainText.Name(family)}, on a ground set with parts of sizes "
                    + string.Join(", ", problem.Model.Ground.Parts.Select(part => part.Size))
                : "no family";
        }
    }
}
