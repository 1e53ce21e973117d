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

    public bool Hunt { get; init; } = true;

    public PrescribedBranch? Prescribed { get; init; }

    /// <summary>Single precision resolves a unit in sums of about this size, with digits to spare for convergence.</summary>
    private const double LargestProximalMagnitude = 100_000;

    public bool UsesHighs(Instance instance) =>
        Relaxation == RelaxationKind.Highs || (Relaxation == RelaxationKind.Auto && instance.Magnitude > LargestProximalMagnitude);
}
