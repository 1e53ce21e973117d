namespace Symbreak.Problems.Formats;

/// <summary>Whether a model file maximises, found without reading its rows.</summary>
internal static class ObjectiveSense
{
    public static bool IsMaximum(ProblemSource source) => source.Kind switch
    {
        ProblemKind.Lp => new LpTokens(new SourceText(source.Name, source.Text)).Text.StartsWith("MAX", StringComparison.Ordinal),
        ProblemKind.Mps => new MpsReader(new SourceText(source.Name, source.Text)).Read().Maximize,
        _ => false,
    };
}
