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

    public Occurrences(Instance instance)
    {
        var pool = instance.Pool;
        var codes = 2 * instance.Model.Variables.Length;
        var (clauseRows, counters) = (new List<int>(), new List<Counter>());
        var (clauseCounts, termCounts) = (new int[codes], new int[codes]);
        foreach (var number in instance.Rows.TakeWhile(number => !pool.IsLemma(number)))
        {
            var row = pool[number];
            var isShortClause = row.Length is 2 or 3 && pool.IsClause(row);
            long reach = 0;
            for (var i = 0; i < row.Length; i++)
            {
                (isShortClause ? clauseCounts : termCounts)[Literal.Raising(row.Variables[i], row.Coefficients[i]).Code]++;
                var variable = instance.Model.Variables[row.Variables[i]];
                reach = Math.Max(reach, Math.Abs(row.Coefficients[i]) * (variable.Upper - variable.Lower));
            }

            if (isShortClause)
                clauseRows.Add(number);
            else
                counters.Add(new Counter(number, reach, row.Length <= LongestConflictRow && pool.Capacity(row) is not null));
        }

        Counters = [.. counters];
        ShortClauseCount = clauseRows.Count;
        filedCounts = new int[codes];
        Clauses = [.. clauseCounts.Select(count => new ShortClause[count])];
        Terms = [.. termCounts.Select(count => new CountedTerm[count])];
        foreach (var number in clauseRows)
        {
            var row = pool[number];
            var unfiled = row.Length == 2 ? -1 : OddOneOut(row);
            for (var i = 0; i < row.Length; i++)
            {
                var (next, previous) = ((i + 1) % row.Length, (i + row.Length - 1) % row.Length);
                var code = Literal.Raising(row.Variables[i], row.Coefficients[i]).Code;
                Clauses[code][i == unfiled ? --clauseCounts[code] : filedCounts[code]++] = new ShortClause(
                    Literal.Raising(row.Variables[next], row.Coefficients[next]),
                    Literal.Raising(row.Variables[previous], row.Coefficients[previous]),
                    number);
            }
        }

        for (var counter = 0; counter < Counters.Length; counter++)
        {
            var row = pool[Counters[counter].Row];
            for (var i = 0; i < row.Length; i++)
            {
                var code = Literal.Raising(row.Variables[i], row.Coefficients[i]).Code;
                Terms[code][--termCounts[code]] = new CountedTerm(counter, Math.Abs(row.Coefficients[i]));
            }
        }
    }

    public ShortClause[][] Clauses { get; }

    public CountedTerm[][] Terms { get; }

    public Counter[] Counters { get; }

    public int ShortClauseCount { get; }

    /// <summary>Some of the literal's clauses, such that each clause is among those of exactly two of its literals.</summary>
    public ReadOnlySpan<ShortClause> FiledUnder(int code) => Clauses[code].AsSpan(0, filedCounts[code]);

    /// <summary>The term whose sign the others lack, as that of the conclusion of a rule; else the last.</summary>
    private static int OddOneOut(Row row) =>
        row.Coefficients[0] == row.Coefficients[1] ? 2 : row.Coefficients[0] == row.Coefficients[2] ? 1 : 0;
}
