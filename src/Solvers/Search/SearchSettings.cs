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

    /// <summary>False keeps to the relabellings of the ground set.</summary>
    public bool FindSymmetries { get; init; } = true;

    /// <summary>
    /// The relabellings are known to act on the first family alone, as in a user's CNF. Lemmas, hunts and a Branch on any
    /// other variable then need a group that was found in the rows.
    /// </summary>
    public bool InvarianceIsAssumed { get; init; }

    /// <summary>The length of the search's first turn in the <see cref="Opening"/>.</summary>
    public TimeSpan FirstTry { get; init; } = TimeSpan.FromSeconds(0.15);

    /// <summary>Cuts the rounds of the <see cref="Opening"/> short.</summary>
    public TimeSpan LongestOpening { get; init; } = TimeSpan.MaxValue;

    /// <summary>
    /// How many embeddings to keep of each prefix of the takes. The default covers every relabelling of 8 points.
    /// </summary>
    public int MostEmbeddings { get; init; } = 40_320;

    public bool Hunt { get; init; } = true;

    /// <summary>Null lets the search choose. A method that does not apply gives way to bounding.</summary>
    public Method? Method { get; init; }

    /// <summary>The conflicts in which learning may refute a node before a Branch. From 15 to 150 it matters little.</summary>
    public int ConflictsPerBranch { get; init; } = 50;

    public PrescribedBranch? Prescribed { get; init; }

    /// <summary>Single precision resolves a unit in sums of about this size, with digits to spare for convergence.</summary>
    private const double LargestProximalMagnitude = 100_000;

    /// <summary>Where no relaxation is solved, a node is so cheap that more copies than this cost more than they prune.</summary>
    private const int MostCopiesWithoutBound = 2_000;

    /// <summary>A copy may cost a pass over the variables, so copies times variables stay below this.</summary>
    private const int MostCopyWork = 1 << 20;

    /// <summary>The largest models keep this many all the same.</summary>
    private const int LeastCopies = 256;

    /// <summary>How many copies of each prefix of the takes to keep under a general group.</summary>
    public int MostCopies(Instance instance, bool solvesRelaxations) => Math.Min(
        solvesRelaxations ? MostEmbeddings : Math.Min(MostEmbeddings, MostCopiesWithoutBound),
        Math.Max(LeastCopies, MostCopyWork / Math.Max(instance.Variables.Length, 1)));

    public bool UsesHighs(Instance instance) =>
        Relaxation == RelaxationKind.Highs
            || (Relaxation == RelaxationKind.Auto && instance.Magnitude > LargestProximalMagnitude);
}
