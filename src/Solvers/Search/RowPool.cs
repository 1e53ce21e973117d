using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Search;

/// <summary>
/// The rows that a proof may cite, under their numbers in the certificate: the model's from 1, then the lemmas'.
/// </summary>
internal sealed class RowPool(Model model)
{
    /// <summary>The number of the row that says "better than the incumbent".</summary>
    public const int GoalRow = 0;

    private readonly RowList lemmaRows = new();

    public Model Model { get; } = model;

    /// <summary>One past the last number.</summary>
    public int End => 1 + Model.Rows.Count + lemmaRows.Count;

    public Row this[int number] => IsLemma(number) ? lemmaRows[number - 1 - Model.Rows.Count] : Model.Rows[number - 1];

    public bool IsLemma(int number) => number > Model.Rows.Count;

    public void AddLemma(Row row) => lemmaRows.Add(row);

    public bool IsBinary(int variable) => Model.Variables[variable] is { Lower: >= 0, Upper: <= 1 };

    /// <summary>For a row that says "at most k of these literals", k. For any other row, null.</summary>
    public long? Capacity(Row row)
    {
        var capacity = row.Bound;
        for (var i = 0; i < row.Length; i++)
        {
            if (Math.Abs(row.Coefficients[i]) != 1 || !IsBinary(row.Variables[i]))
                return null;
            if (row.Coefficients[i] < 0)
                capacity++;
        }

        return capacity;
    }

    /// <summary>Whether the row says "not all of these literals".</summary>
    public bool IsClause(Row row) => Capacity(row) == row.Length - 1;
}
