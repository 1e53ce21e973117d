using System.Runtime.CompilerServices;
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
    private readonly bool[] isBinary = [.. model.Variables.Select(variable => variable is { Lower: >= 0, Upper: <= 1 })];
    private Occurrences? occurrences;
    private object? gate;
    private int[] numbers = [];

    public Model Model { get; } = model;

    /// <summary>Those of the whole model. Lemmas add nothing to them, so every instance over all variables shares them.</summary>
    public Occurrences Occurrences => LazyInitializer.EnsureInitialized(
        ref occurrences, ref gate, () => new Occurrences(this, Numbers(Model.Rows.Count)));

    /// <summary>The numbers of all rows so far, rising.</summary>
    public int[] AllRows => Numbers(End - 1);

    /// <summary>One past the last number.</summary>
    public int End => 1 + Model.Rows.Count + lemmaRows.Count;

    public Row this[int number]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (rows, index) = IsLemma(number) ? (lemmaRows, number - 1 - Model.Rows.Count) : (Model.Rows, number - 1);
            return rows[index];
        }
    }

    public bool IsLemma(int number) => number > Model.Rows.Count;

    public void AddLemma(Row row) => lemmaRows.Add(row);

    public bool IsBinary(int variable) => isBinary[variable];

    /// <summary>For a row that says "at most k of these literals", k. For any other row, null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? Capacity(Row row)
    {
        var capacity = row.Bound;
        for (var i = 0; i < row.Length; i++)
        {
            if (row.Coefficients[i] is not (1 or -1) || !IsBinary(row.Variables[i]))
                return null;
            if (row.Coefficients[i] < 0)
                capacity++;
        }

        return capacity;
    }

    /// <summary>Whether the row says "not all of these literals".</summary>
    public bool IsClause(Row row) => Capacity(row) == row.Length - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsShortClause(Row row) => row.Length is 2 or 3 && Capacity(row) == row.Length - 1;

    private int[] Numbers(int count) =>
        numbers is var known && known.Length == count ? known : numbers = [.. Enumerable.Range(1, count)];
}
