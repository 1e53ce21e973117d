using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Search;

/// <summary>A clause of two or three literals, seen from one of them. With two, both others are the same.</summary>
internal readonly record struct ShortClause(Literal First, Literal Second, int Row);

/// <summary>A term of a counted row: each step of the variable's bound takes <paramref name="Weight"/> from the slack.</summary>
internal readonly record struct CountedTerm(int Counter, long Weight);

/// <summary>A row whose slack is kept up to date.</summary>
/// <param name="Reach">The most that one term can move. With this much slack, the row implies nothing.</param>
/// <param name="MakesConflicts">A short "at most k" row: once one place is left, its free literals exclude each other.</param>
internal readonly record struct Counter(int Row, long Reach, bool MakesConflicts);

/// <summary>
/// For each literal code, the rows that it tightens; for a variable that is not 0/1, the even code stands for a rising
/// lower bound and the odd one for a falling upper bound. Short clauses are stored inline, since they are most of a
/// typical model and need no undoing. Lemma rows are left to the relaxation: their orbits are large and seldom propagate.
/// </summary>
internal sealed class Occurrences
{
    private const int LongestConflictRow = 64;

    private readonly int[] filedCounts;

    /// <param name="rows">Rising.</param>
    public Occurrences(RowPool pool, int[] rows)
    {
        var codes = 2 * pool.Model.Variables.Length;
        var counters = new List<Counter>();
        var (clauseCounts, termCounts) = (new int[codes], new int[codes]);
        var ofModel = rows.AsSpan(0, Array.BinarySearch(rows, pool.Model.Rows.Count + 1) is var end && end < 0 ? ~end : end);
        foreach (var number in ofModel)
        {
            var row = pool[number];
            var isShortClause = pool.IsShortClause(row);
            for (var i = 0; i < row.Length; i++)
                (isShortClause ? clauseCounts : termCounts)[LiteralOf(row, i).Code]++;
            if (!isShortClause)
                counters.Add(CounterOf(pool, number));
        }

        Counters = [.. counters];
        ShortClauseCount = ofModel.Length - Counters.Length;
        filedCounts = new int[codes];
        HasPairs = new bool[codes];
        Clauses = Array.ConvertAll(clauseCounts, count => count == 0 ? [] : new ShortClause[count]);
        Terms = Array.ConvertAll(termCounts, count => count == 0 ? [] : new CountedTerm[count]);
        var nextCounter = 0;
        foreach (var number in ofModel)
        {
            if (nextCounter < Counters.Length && Counters[nextCounter].Row == number)
                nextCounter++;
            else
                File(pool[number], number, clauseCounts);
        }

        for (var counter = 0; counter < Counters.Length; counter++)
        {
            var row = pool[Counters[counter].Row];
            for (var i = 0; i < row.Length; i++)
            {
                var code = LiteralOf(row, i).Code;
                Terms[code][--termCounts[code]] = new CountedTerm(counter, Math.Abs(row.Coefficients[i]));
            }
        }
    }

    public ShortClause[][] Clauses { get; }

    /// <summary>By literal code, whether any of its clauses has just two literals.</summary>
    public bool[] HasPairs { get; }

    public CountedTerm[][] Terms { get; }

    public Counter[] Counters { get; }

    public int ShortClauseCount { get; }

    /// <summary>
    /// Some of the literal's clauses, such that each clause is among those of exactly two of its literals. The other of the two
    /// is its <see cref="ShortClause.First"/>.
    /// </summary>
    public ReadOnlySpan<ShortClause> FiledUnder(int code) => Clauses[code].AsSpan(0, filedCounts[code]);

    /// <summary>The term whose sign the others lack, as that of the conclusion of a rule; else the last.</summary>
    private static int OddOneOut(Row row) =>
        row.Coefficients[0] == row.Coefficients[1] ? 2 : row.Coefficients[0] == row.Coefficients[2] ? 1 : 0;

    private static Literal LiteralOf(Row row, int term) => Literal.Raising(row.Variables[term], row.Coefficients[term]);

    private static Counter CounterOf(RowPool pool, int number)
    {
        var row = pool[number];
        long reach = 0;
        for (var i = 0; i < row.Length; i++)
        {
            var variable = pool.Model.Variables[row.Variables[i]];
            reach = Math.Max(reach, Math.Abs(row.Coefficients[i]) * (variable.Upper - variable.Lower));
        }

        return new Counter(number, reach, row.Length <= LongestConflictRow && pool.Capacity(row) is not null);
    }

    /// <param name="ends">By literal code, where the clauses that are not filed under it begin so far.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void File(Row row, int number, int[] ends)
    {
        var odd = row.Length == 2 ? 2 : OddOneOut(row);
        var (first, second) = (LiteralOf(row, odd == 0 ? 1 : 0), LiteralOf(row, odd == 2 ? 1 : 2));
        var third = row.Length == 2 ? (Literal?)null : LiteralOf(row, odd);
        Clauses[first.Code][filedCounts[first.Code]++] = new ShortClause(second, third ?? second, number);
        Clauses[second.Code][filedCounts[second.Code]++] = new ShortClause(first, third ?? first, number);
        if (third is { Code: var code })
            Clauses[code][--ends[code]] = new ShortClause(first, second, number);
        else
            HasPairs[first.Code] = HasPairs[second.Code] = true;
    }
}
