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

    public Row this[int index]
    {
        get
        {
            var range = starts[index]..starts[index + 1];
            return new Row(CollectionsMarshal.AsSpan(variables)[range], CollectionsMarshal.AsSpan(coefficients)[range], bounds[index]);
        }
    }

    internal void Add(Row row)
    {
        variables.AddRange(row.Variables);
        coefficients.AddRange(row.Coefficients);
        bounds.Add(row.Bound);
        starts.Add(variables.Count);
    }
}
