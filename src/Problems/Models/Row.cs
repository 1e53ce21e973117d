namespace Symbreak.Problems.Models;

/// <summary>The inequality Σ Coefficients[i] · x[Variables[i]] ≤ Bound. Variables rise strictly; no coefficient is 0.</summary>
public readonly ref struct Row(ReadOnlySpan<int> variables, ReadOnlySpan<long> coefficients, long bound)
{
    /// <summary>Up to this length, a call to the library's sort costs more than the sorting.</summary>
    private const int LongestSortedByInsertion = 12;

    public ReadOnlySpan<int> Variables { get; } = variables;

    public ReadOnlySpan<long> Coefficients { get; } = coefficients;

    public long Bound { get; } = bound;

    public int Length => Variables.Length;

    /// <summary>Puts terms in the order of their variables.</summary>
    internal static void Sort(Span<int> variables, Span<long> coefficients)
    {
        if (variables.Length > LongestSortedByInsertion)
        {
            variables.Sort(coefficients);
            return;
        }

        for (var i = 1; i < variables.Length; i++)
        {
            var (variable, coefficient, place) = (variables[i], coefficients[i], i);
            for (; place > 0 && variables[place - 1] > variable; place--)
                (variables[place], coefficients[place]) = (variables[place - 1], coefficients[place - 1]);
            (variables[place], coefficients[place]) = (variable, coefficient);
        }
    }

    internal bool IsSameAs(Row other) =>
        Bound == other.Bound && Variables.SequenceEqual(other.Variables) && Coefficients.SequenceEqual(other.Coefficients);
}
