namespace Symbreak.Problems.Models;

/// <summary>The inequality Σ Coefficients[i] · x[Variables[i]] ≤ Bound. Variables rise strictly; no coefficient is 0.</summary>
public readonly ref struct Row(ReadOnlySpan<int> variables, ReadOnlySpan<long> coefficients, long bound)
{
    public ReadOnlySpan<int> Variables { get; } = variables;

    public ReadOnlySpan<long> Coefficients { get; } = coefficients;

    public long Bound { get; } = bound;

    public int Length => Variables.Length;
}
