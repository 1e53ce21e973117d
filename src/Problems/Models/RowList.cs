using System.Runtime.InteropServices;

namespace Symbreak.Problems.Models;

/// <summary>Rows packed end to end, so that millions of them cost no object each.</summary>
public sealed class RowList
{
    private readonly List<int> starts = [0];
    private readonly List<int> variables = [];
    private readonly List<long> coefficients = [];
    private readonly List<long> bounds = [];

    internal RowList()
    {
    }

    public int Count => bounds.Count;

    internal int TermCount => variables.Count;

    public Row this[int index]
    {
        get
        {
            var range = starts[index]..starts[index + 1];
            return new Row(
                CollectionsMarshal.AsSpan(variables)[range], CollectionsMarshal.AsSpan(coefficients)[range], bounds[index]);
        }
    }

    internal void Add(Row row)
    {
        variables.AddRange(row.Variables);
        coefficients.AddRange(row.Coefficients);
        bounds.Add(row.Bound);
        starts.Add(variables.Count);
    }

    /// <summary>Removes rows in place, keeping the order of the rest.</summary>
    internal void RemoveAll(Predicate<Row> isRemoved)
    {
        var allVariables = CollectionsMarshal.AsSpan(variables);
        var allCoefficients = CollectionsMarshal.AsSpan(coefficients);
        int kept = 0, start = 0;
        for (var r = 0; r < bounds.Count; r++)
        {
            var end = starts[r + 1];
            var row = new Row(allVariables[start..end], allCoefficients[start..end], bounds[r]);
            start = end;
            if (isRemoved(row))
                continue;
            row.Variables.CopyTo(allVariables[starts[kept]..]);
            row.Coefficients.CopyTo(allCoefficients[starts[kept]..]);
            bounds[kept] = row.Bound;
            starts[kept + 1] = starts[kept] + row.Length;
            kept++;
        }

        CollectionsMarshal.SetCount(variables, starts[kept]);
        CollectionsMarshal.SetCount(coefficients, starts[kept]);
        CollectionsMarshal.SetCount(bounds, kept);
        CollectionsMarshal.SetCount(starts, kept + 1);
    }
}
