using Symbreak.Problems.Models;

namespace Symbreak.Problems;

/// <param name="Satisfied">Whether every statement in force holds.</param>
/// <param name="Value">
/// The objective's value times the <see cref="Denominator"/>, if there is an objective and the statements hold.
/// </param>
public readonly record struct Evaluation(bool Satisfied, long? Value = null)
{
    // Kept less 1, so that the default evaluation has the denominator 1.
    private readonly long excess;

    /// <summary>The model's <see cref="Objective.Denominator"/>, which is 1 unless the objective has fractions.</summary>
    public long Denominator
    {
        get => excess + 1;
        init => excess = value - 1;
    }

    /// <summary>The objective's value, in lowest terms.</summary>
    public ObjectiveValue? ExactValue => ObjectiveValue.Of(Value, Denominator);
}
