using Symbreak.Problems;
using Symbreak.Problems.Formats;
using Symbreak.Problems.Syntax;

namespace Symbreak.Host.Output;

/// <summary>What is needed to talk about a problem. It comes from the source alone, since grounding can take seconds.</summary>
/// <param name="Title">The name and the parameters, as they are typed.</param>
internal sealed record Question(string Title, string Text)
{
    public string Description { get; private init; } = "";

    /// <summary>"maximum" or "minimum".</summary>
    public string Optimum { get; private init; } = "optimum";

    /// <summary>Null for a model file.</summary>
    public int? GroundSize { get; private init; }

    public static Question Of(ProblemSource source)
    {
        if (source.Kind != ProblemKind.Fam)
            return new Question(source.Name, source.Text) { Optimum = ObjectiveSense.IsMaximum(source) ? "maximum" : "minimum" };
        var parsed = StatementParser.Parse(source);
        return new Question(
            string.Join(' ', parsed.Parameters.Select(pair => $"{pair.Key}={pair.Value}").Prepend(source.Name)), source.Text)
        {
            Description = parsed.Description,
            Optimum = parsed.Maximize ? "maximum" : "minimum",
            GroundSize = parsed.Ground.Size,
        };
    }
}
