namespace Symbreak.Problems;

/// <summary>How <see cref="Problem.LoadWith"/> reads a problem.</summary>
public sealed record LoadOptions
{
    /// <inheritdoc cref="ProblemSource.Parameters"/>
    public IReadOnlyDictionary<string, long>? Parameters { get; init; }

    /// <inheritdoc cref="ProblemSource.UseAssumptions"/>
    public bool UseAssumptions { get; init; } = true;

    /// <inheritdoc cref="ProblemSource.Family"/>
    public string? Family { get; init; }

    /// <summary>For CNF, the map from sets to variables. By default it is the .map file beside the formula.</summary>
    public string? MapPath { get; init; }

    /// <inheritdoc cref="ProblemSource.AllIntegers"/>
    public bool AllIntegers { get; init; }

    /// <inheritdoc cref="ProblemSource.ReadFractions"/>
    public bool ReadFractions { get; init; }
}
