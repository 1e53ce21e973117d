using System.Numerics;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <param name="offset">Where the file first names it.</param>
internal sealed class Column(string name, int offset)
{
    public string Name => name;

    public int Offset => offset;

    public Int128 Lower { get; set; }

    public Int128 Upper { get; set; } = FixedPoint.Infinity;

    public bool IsInteger { get; set; }

    public bool IsBinary { get; set; }
}

/// <summary>Lower ≤ Constant + Σ Terms ≤ Upper.</summary>
internal sealed class Constraint(string? name, int offset)
{
    public string Title => name is null ? "this row" : $"row '{name}'";

    public int Offset => offset;

    public List<(int Column, Int128 Coefficient)> Terms { get; } = [];

    public Int128 Constant { get; set; }

    public Int128 Lower { get; set; } = -FixedPoint.Infinity;

    public Int128 Upper { get; set; } = FixedPoint.Infinity;
}

/// <summary>An LP or MPS file as it is written, with all numbers in <see cref="FixedPoint"/>.</summary>
internal sealed class IntegerProgram(SourceText source, List<Directive> directives)
{
    private readonly Dictionary<string, int> numbers = [];

    public SourceText Source => source;

    public List<Directive> Directives => directives;

    public List<Column> Columns { get; } = [];

    public List<Constraint> Constraints { get; } = [];

    public Constraint Objective { get; set; } = new(null, 0);

    public bool Maximize { get; set; }

    /// <summary>An objective that is 0 throughout is how these formats ask only whether there is a solution.</summary>
    public bool HasObjective => Objective.Constant != 0 || Objective.Terms.Exists(term => term.Coefficient != 0);

    public bool HasColumn(string name) => numbers.ContainsKey(name);

    /// <summary>The column's number. A new name makes a new column.</summary>
    public int ColumnOf(string name, int offset)
    {
        if (!numbers.TryAdd(name, Columns.Count))
            return numbers[name];
        if (Columns.Count == Limits.Variables)
            throw source.Error(offset, $"The model has more than the limit of {Limits.Variables:N0} variables.");
        Columns.Add(new Column(name, offset));
        return Columns.Count - 1;
    }

    /// <summary>Checks the file's own bounds and rows, before any scaling or simplifying.</summary>
    public Evaluation Evaluate(Solution solution)
    {
        BigInteger ValueOf(Constraint row) =>
            row.Terms.Aggregate(
                (BigInteger)row.Constant, (sum, term) => sum + ((BigInteger)term.Coefficient * solution.Values[term.Column]));
        static bool IsWithin(BigInteger value, Int128 lower, Int128 upper) =>
            (lower <= value || (lower < 0 && !FixedPoint.IsFinite(lower)))
                && (value <= upper || (upper > 0 && !FixedPoint.IsFinite(upper)));

        var satisfied = Columns.Zip(solution.Values).All(pair =>
                IsWithin((BigInteger)FixedPoint.One * pair.Second, pair.First.Lower, pair.First.Upper)
                    && (!pair.First.IsBinary || pair.Second is 0 or 1))
            && Constraints.TrueForAll(row => IsWithin(ValueOf(row), row.Lower, row.Upper));
        return new Evaluation(satisfied, satisfied && HasObjective ? (long)(ValueOf(Objective) / FixedPoint.One) : null);
    }
}
