namespace Symbreak.Problems.Formats;

/// <summary>Whether a model file maximises, found without reading its rows.</summary>
internal static class ObjectiveSense
{
    public static bool IsMaximum(ProblemSource source)
    {
        var text = new SourceText(source.Name, source.Text);
        return source.Kind switch
        {
            ProblemKind.Lp => new LpTokens(text).Section == LpSection.Maximize,
            ProblemKind.Mps => MpsSense.IsMaximum(text) != MpsSense.IsNegated(Directive.InComments(text, ProblemKind.Mps)),
            _ => false,
        };
    }
}
