using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

internal readonly record struct LiteralTerm(int Code, float Weight);

/// <summary>
/// The instance's rows in the form that the relaxation reads fastest: positive weights on literals, up to a capacity, in
/// single precision. A literal's value is its variable's distance from the model's lower bound, or from the upper one if
/// the literal is negative. Rows go by their numbers in the pool.
/// </summary>
internal sealed class LiteralRows
{
    private readonly RowPool pool;
    private readonly Domains root;
    private readonly int[] starts;
    private readonly LiteralTerm[] terms;
    private readonly bool leavesOutClauses;

    /// <param name="numbers">Rising. The arrays are touched only at these, so the other rows take no memory.</param>
    public LiteralRows(RowPool pool, int[] numbers, bool leavesOutClauses = false)
    {
        this.pool = pool;
        this.leavesOutClauses = leavesOutClauses;
        starts = new int[pool.End + 1];
        Capacities = new float[pool.End];
        var end = 0;
        foreach (var number in numbers)
        {
            starts[number] = end;
            starts[number + 1] = end += pool[number].Length;
        }

        terms = new LiteralTerm[end];
        root = new Domains(pool.Model);
        foreach (var number in numbers)
        {
            var row = pool[number];
            Capacities[number] = root.Slack(row);
            Convert(row, terms.AsSpan(starts[number]));
        }
    }

    public float[] Capacities { get; }

    public ReadOnlySpan<LiteralTerm> this[int number] => terms.AsSpan(starts[number], starts[number + 1] - starts[number]);

    /// <summary>Also gives a short clause that was left out, in the scratch space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<LiteralTerm> Read(int number, Span<LiteralTerm> scratch, out float capacity)
    {
        if (leavesOutClauses && !pool.IsLemma(number) && TryReadClause(number, scratch, out capacity) is > 0 and var length)
            return scratch[..length];
        capacity = Capacities[number];
        return this[number];
    }

    private static void Convert(Row row, Span<LiteralTerm> into)
    {
        for (var i = 0; i < row.Length; i++)
            into[i] = new LiteralTerm(Literal.Raising(row.Variables[i], row.Coefficients[i]).Code, Math.Abs(row.Coefficients[i]));
    }

    /// <summary>Gives its length, or 0 if it is no short clause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TryReadClause(int number, Span<LiteralTerm> scratch, out float capacity)
    {
        var row = pool[number];
        capacity = 0;
        if (!pool.IsShortClause(row))
            return 0;
        capacity = root.Slack(row);
        Convert(row, scratch);
        return row.Length;
    }
}
