using Symbreak.Problems;
using Symbreak.Problems.Formats;
using Symbreak.Problems.Syntax;

namespace Symbreak.Proofs.Wording;

/// <summary>What is needed to talk about a problem.</summary>
/// <param name="Title">The name and the parameters, as they are typed, and safe to show.</param>
/// <param name="Text">The source as the compiler reads it.</param>
internal sealed record Question(string Title, string Text)
{
    public string Description { get; private init; } = "";

    /// <summary>"maximum" or "minimum".</summary>
    public string Optimum { get; private init; } = "optimum";

    /// <summary>Null for a model file that has not been compiled.</summary>
    public int? GroundSize { get; private init; }

    /// <summary>For a run. It comes from the source alone, since grounding can take seconds.</summary>
    public static Question Of(ProblemSource source)
    {
        var text = SourceWords.AsRead(source.Text);
        if (source.Kind != ProblemKind.Fam)
            return new Question(NameOf(source), text) { Optimum = SenseOf(ObjectiveSense.IsMaximum(source)) };
        var parsed = StatementParser.Parse(source);
        return new Question(TitleOf(NameOf(source), parsed.Parameters), text)
        {
            Description = parsed.Description,
            Optimum = SenseOf(parsed.Maximize),
            GroundSize = parsed.Ground.Size,
        };
    }

    /// <summary>
    /// For a certificate, whose name is only its author's word. It stands in our sentences only if it is a file's plain name,
    /// or that of the built-in problem whose text this is.
    /// </summary>
    public static Question OfCertificate(Problem problem)
    {
        var source = problem.Source;
        var isFile = Path.HasExtension(source.Name) && NameOf(source) == source.Name;
        var title = isFile || SourceWords.BuiltInOf(source) == source.Name
            ? TitleOf(source.Name, source.Parameters)
            : "this problem";
        return new Question(title, SourceWords.AsRead(source.Text))
        {
            Optimum = problem.Model.Objective is { } objective ? SenseOf(objective.Maximize) : "optimum",
            GroundSize = problem.Model.Ground.Size,
        };
    }

    /// <summary>A title begins a line, so a capitalised word that is not a file's name is quoted too.</summary>
    private static string NameOf(ProblemSource source) =>
        source.Name is [>= 'a' and <= 'z', ..] || (Path.HasExtension(source.Name) && !source.Name.Contains(':'))
            ? PlainText.Name(source.Name)
            : PlainText.Quoted(source.Name);

    private static string TitleOf(string name, IEnumerable<KeyValuePair<string, long>> parameters) =>
        string.Join(' ', parameters.Select(pair => $"{PlainText.Name(pair.Key)}={Figures.Plain(pair.Value)}").Prepend(name));

    private static string SenseOf(bool maximize) => maximize ? "maximum" : "minimum";
}
