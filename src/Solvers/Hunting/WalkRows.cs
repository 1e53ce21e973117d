using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Hunting;

/// <summary>Rows laid out for <see cref="LocalSearch"/>, by row and by variable.</summary>
internal sealed class WalkRows
{
    private readonly IReadOnlyCollection<OwnedRow> rows;
    private readonly int[] rowStarts;
    private readonly int[] lowering;
    private readonly long[] sizes;
    private readonly int[] columnStarts;
    private readonly Term[] columns;

    public WalkRows(int variables, IReadOnlyCollection<OwnedRow> rows)
    {
        this.rows = rows;
        rowStarts = new int[rows.Count + 1];
        columnStarts = new int[variables + 1];
        foreach (var row in rows)
        {
            foreach (var variable in row.Variables)
                columnStarts[variable]++;
        }

        for (var v = 1; v <= variables; v++)
            columnStarts[v] += columnStarts[v - 1];
        lowering = new int[columnStarts[variables]];
        sizes = new long[lowering.Length];
        columns = new Term[lowering.Length];
        var (number, place) = (0, 0);
        foreach (var row in rows)
        {
            long reach = 0;
            foreach (var coefficient in row.Coefficients)
                reach = Math.Max(reach, Math.Abs(coefficient));
            for (var i = 0; i < row.Variables.Length; i++, place++)
            {
                var (variable, coefficient) = (row.Variables[i], row.Coefficients[i]);
                lowering[place] = (!Literal.Raising(variable, coefficient)).Code;
                sizes[place] = Math.Abs(coefficient);
                columns[--columnStarts[variable]] = new Term(number, (int)Math.Min(reach, int.MaxValue), coefficient);
            }

            rowStarts[++number] = place;
        }
    }

    /// <summary>The codes of the steps that lower the row's left side.</summary>
    public ReadOnlySpan<int> Lowering(int row) => lowering.AsSpan(rowStarts[row]..rowStarts[row + 1]);

    /// <summary>By how much each does.</summary>
    public ReadOnlySpan<long> Sizes(int row) => sizes.AsSpan(rowStarts[row]..rowStarts[row + 1]);

    public ReadOnlySpan<Term> Column(int variable) => columns.AsSpan(columnStarts[variable]..columnStarts[variable + 1]);

    public long[] SlacksAt(long[] values)
    {
        var (slacks, number) = (new long[rows.Count], 0);
        foreach (var row in rows)
        {
            slacks[number] = row.Bound;
            for (var i = 0; i < row.Variables.Length; i++)
                slacks[number] -= row.Coefficients[i] * values[row.Variables[i]];
            number++;
        }

        return slacks;
    }

    /// <param name="Reach">The row's largest coefficient. With this much slack, no one step violates it.</param>
    internal readonly record struct Term(int Row, int Reach, long Coefficient);
}
