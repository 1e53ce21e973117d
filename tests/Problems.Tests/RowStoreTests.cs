using Symbreak.Problems.Models;

namespace Symbreak.Problems.Tests;

public class RowStoreTests
{
    /// <summary>More than one block of cells.</summary>
    private const int Count = 70_000;

    [Fact]
    public void A_list_gives_back_its_rows_before_and_after_removals()
    {
        var (expected, list) = (RandomRows(seed: 1), new RowList());
        expected.ForEach(row => list.Add(row.Row));
        AssertHolds(expected, list);

        list.RemoveAll(row => row.Bound == 1);
        expected.RemoveAll(row => row.Bound == 1);
        RandomRows(seed: 2).ForEach(row => list.Add(row.Row));

        AssertHolds([.. expected, .. RandomRows(seed: 2)], list);
        Assert.Throws<ArgumentOutOfRangeException>(() => list[list.Count].Length);
    }

    [Fact]
    public void A_set_holds_each_row_once_and_no_other()
    {
        var (rows, set, list) = (RandomRows(seed: 3), new RowSet(), new RowList());
        rows.ForEach(row => set.Add(row.Row));
        rows.ForEach(row => list.Add(row.Row));
        var (index, known) = (new RowSet(list), rows.ToHashSet());

        AssertHolds([.. rows.Distinct()], set.Rows);
        Assert.DoesNotContain(
            RandomRows(seed: 4),
            row => set.Contains(row.Row) != known.Contains(row) || index.Contains(row.Row) != known.Contains(row));
    }

    private static void AssertHolds(List<OwnedRow> expected, RowList list)
    {
        Assert.Equal((expected.Count, expected.Sum(row => row.Variables.Length)), (list.Count, list.TermCount));
        Assert.DoesNotContain(
            Enumerable.Range(0, list.Count),
            r => expected[r] != new OwnedRow([.. list[r].Variables], [.. list[r].Coefficients], list[r].Bound));
    }

    /// <summary>Many are clauses or repeats, and their variables are far enough apart to share the set's tables.</summary>
    private static List<OwnedRow> RandomRows(int seed)
    {
        var random = new Random(seed);
        long[] coefficients = [1, 1, 1, -1, -1, -1, 2];
        return
        [
            .. from _ in Enumerable.Range(0, Count)
               let variables = Enumerable.Range(0, 12).Where(_ => random.Next(4) == 0).Select(v => v << 9).ToArray()
               select new OwnedRow(variables, random.GetItems(coefficients, variables.Length), random.Next(-1, 3)),
        ];
    }
}
