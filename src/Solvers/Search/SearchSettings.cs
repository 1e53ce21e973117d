namespace Symbreak.Solvers.Search;

internal enum RelaxationKind
{
    /// <summary>The proximal method, unless the model is badly scaled.</summary>
    Auto,
    Proximal,
    Highs,
}

/// <param name="UseSymmetry">False makes every fork an ordinary split.</param>
internal sealed record SearchSettings(bool UseSymmetry = true, RelaxationKind Relaxation = RelaxationKind.Auto)
{
    public bool UseLemmas { get; init; } = true;

    /// <summary>How long to search before proving any lemma.</summary>
    public TimeSpan FirstTry { get; init; } = TimeSpan.FromSeconds(0.15);

    /// <summary>
    /// How many embeddings to keep of each prefix of the takes. The default covers every relabelling of 8 points.
    /// </summary>
    public int MostEmbeddings { get; init; } = 40_320;

    public bool Hunt { get; init; } = true;

    public PrescribedBranch? Prescribed { get; init; }

    /// <summary>Single precision resolves a unit in sums of about this size, with digits to spare for convergence.</summary>
    private const double LargestProximalMagnitude = 100_000;

    public bool UsesHighs(Instance instance) =>
        Relaxation == RelaxationKind.Highs
            || (Relaxation == RelaxationKind.Auto && instance.Magnitude > LargestProximalMagnitude);
}
