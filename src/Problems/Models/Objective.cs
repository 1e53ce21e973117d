using System.Collections.Immutable;

namespace Symbreak.Problems.Models;

/// <summary>Constant + Σ Coefficients[i] · x[Variables[i]]. Variables rise strictly; no coefficient is 0.</summary>
public sealed record Objective(bool Maximize, ImmutableArray<int> Variables, ImmutableArray<long> Coefficients, long Constant)
{
    /// <summary>
    /// At least 1. The problem's own objective is this one divided by it, so that the search and the proofs need only integers.
    /// </summary>
    public long Denominator { get; init; } = 1;

    public long ValueAt(ReadOnlySpan<long> values)
    {
        var sum = Constant;
        for (var i = 0; i < Variables.Length; i++)
            sum = checked(sum + (Coefficients[i] * values[Variables[i]]));
        return sum;
    }

    /// <summary>The problem's own objective, which is <see cref="ValueAt"/> over the <see cref="Denominator"/>.</summary>
    public ObjectiveValue ExactValueAt(ReadOnlySpan<long> values) => new(ValueAt(values), Denominator);

    /// <summary>Whether <paramref name="value"/> is strictly better than <paramref name="other"/>.</summary>
    public bool Beats(long value, long other) => Maximize ? value > other : value < other;

    /// <summary>The value times the <see cref="Denominator"/>, or null if that is not whole.</summary>
    internal long? Scaled(ObjectiveValue value) =>
        Denominator % value.Denominator == 0 ? value.Numerator * (Denominator / value.Denominator) : null;
}
