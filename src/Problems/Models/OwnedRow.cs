using System.Runtime.InteropServices;

namespace Symbreak.Problems.Models;

/// <summary>A row that owns its arrays and compares by content.</summary>
internal sealed record OwnedRow(int[] Variables, long[] Coefficients, long Bound)
{
    public Row Row => new(Variables, Coefficients, Bound);

    public Objective LeftSide => new(Maximize: true, [.. Variables], [.. Coefficients], Constant: 0);

    public static OwnedRow AtMost(int capacity, IEnumerable<Literal> literals)
    {
        var sorted = literals.OrderBy(literal => literal.Code).ToArray();
        return new OwnedRow(
            [.. sorted.Select(literal => literal.Variable)],
            [.. sorted.Select(literal => literal.IsNegative ? -1L : 1)],
            capacity - sorted.Count(literal => literal.IsNegative));
    }

    /// <summary>The row with a literal in place of each variable. Variables rise, but repeat if the literals do.</summary>
    public static OwnedRow Substituted(Row row, Func<int, Literal> literalFor)
    {
        var variables = new int[row.Length];
        var coefficients = new long[row.Length];
        var bound = row.Bound;
        for (var i = 0; i < row.Length; i++)
        {
            var literal = literalFor(row.Variables[i]);
            variables[i] = literal.Variable;
            coefficients[i] = literal.IsNegative ? -row.Coefficients[i] : row.Coefficients[i];
            bound -= literal.IsNegative ? row.Coefficients[i] : 0;
        }

        Array.Sort(variables, coefficients);
        return new OwnedRow(variables, coefficients, bound);
    }

    public bool Equals(OwnedRow? other) =>
        other is not null && Bound == other.Bound
        && Variables.AsSpan().SequenceEqual(other.Variables) && Coefficients.AsSpan().SequenceEqual(other.Coefficients);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(Variables.AsSpan()));
        hash.AddBytes(MemoryMarshal.AsBytes(Coefficients.AsSpan()));
        return hash.ToHashCode();
    }
}
