using System.Collections.Immutable;

namespace Symbreak.Problems.Models;

/// <summary>Constant + Σ Coefficients[i] · x[Variables[i]]. Variables rise strictly; no coefficient is 0.</summary>
public sealed record Objective(bool Maximize, ImmutableArray<int> Variables, ImmutableArray<long> Coefficients, long Constant)
{
    public long ValueAt(ReadOnlySpan<long> values)
    {
        var sum = Constant;
        for (var i = 0; i < Variables.Length; i++)
            sum = checked(sum + (Coefficients[i] * values[Variables[i]]));
        return sum;
    }

    /// <summary>Whether <paramref name="value"/> is strictly better than <paramref name="other"/>.</summary>
    public bool Beats(long value, long other) => Maximize ? value > other : value < other;
}
