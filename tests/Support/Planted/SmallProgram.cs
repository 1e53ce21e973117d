using System.Globalization;
using Symbreak.Problems;

namespace Symbreak.Tests.Support.Planted;

/// <summary>Σ Coefficients · x ≤ Bound, with a coefficient for every variable.</summary>
internal sealed record DenseRow(long[] Coefficients, long Bound)
{
    public long ValueAt(long[] values)
    {
        long sum = 0;
        for (var v = 0; v < values.Length; v++)
            sum += Coefficients[v] * values[v];
        return sum;
    }

    public override string ToString() => $"{string.Join(' ', Coefficients)} <= {Bound}";
}

/// <summary>An integer program that the tests write as a file, and answer with none of the product's code.</summary>
/// <param name="Gains">To be maximised. Null asks only for a solution.</param>
internal sealed record SmallProgram((long Lower, long Upper)[] Bounds, IReadOnlyList<DenseRow> Rows, long[] Gains = null)
{
    /// <summary>The largest set of vertices with no edge inside.</summary>
    public static SmallProgram IndependentSets(int vertices, Func<int, int, bool> areAdjacent) => new(
        [.. Enumerable.Repeat((0L, 1L), vertices)],
        [
            .. from v in Enumerable.Range(0, vertices)
               from u in Enumerable.Range(0, v)
               where areAdjacent(u, v) || areAdjacent(v, u)
               select new DenseRow([.. Enumerable.Range(0, vertices).Select(w => w == u || w == v ? 1L : 0)], 1),
        ],
        [.. Enumerable.Repeat(1L, vertices)]);

    public IEnumerable<long[]> Assignments() => Bounds.Aggregate(
        (IEnumerable<long[]>)[[]],
        (starts, range) => starts.SelectMany(
            _ => Enumerable.Range((int)range.Lower, (int)(range.Upper - range.Lower + 1)), long[] (start, x) => [.. start, x]));

    public long? ValueAt(long[] values) => Gains is null ? null : new DenseRow(Gains, 0).ValueAt(values);

    /// <summary>By trying every assignment.</summary>
    public (string Status, long? Optimum) Answer()
    {
        var solutions = Assignments().Where(values => Rows.All(row => row.ValueAt(values) <= row.Bound)).ToList();
        return (solutions.Count == 0 ? "Infeasible" : Gains is null ? "Feasible" : "Optimal", solutions.Max(ValueAt));
    }

    /// <summary>The objective names every variable, which keeps their order. The names suggest no family.</summary>
    public Problem AsLp()
    {
        string[] lines =
        [
            "Maximize", $" {string.Join(' ', (Gains ?? new long[Bounds.Length]).Select(Term))}", "Subject To",
            .. Rows.Select(row =>
                $" {string.Join(' ', row.Coefficients.Select(Term).Where((_, v) => row.Coefficients[v] != 0))} <= {row.Bound}"),
            "Bounds", .. Bounds.Select((range, v) => $" {range.Lower} <= {Name(v)} <= {range.Upper}"),
            "Generals", $" {string.Join(' ', Bounds.Select((_, v) => Name(v)))}", "End",
        ];
        return Problem.Compile(new ProblemSource(ProblemKind.Lp, "small.lp", string.Join('\n', lines)));
    }

    /// <summary>Each row must be a clause.</summary>
    public Problem AsCnf()
    {
        var clauses = Rows.Select(row => string.Concat(row.Coefficients.Select((a, v) => a == 0 ? "" : $"{-a * (v + 1)} ")));
        var text = $"p cnf {Bounds.Length} {Rows.Count}\n{string.Concat(clauses.Select(clause => $"{clause}0\n"))}";
        return Problem.Compile(new ProblemSource(ProblemKind.Cnf, "small.cnf", text));
    }

    private static string Term(long coefficient, int variable) =>
        $"{coefficient.ToString("+ 0;- 0", CultureInfo.InvariantCulture)} {Name(variable)}";

    private static string Name(int variable) =>
        string.Concat($"{variable}".Select(digit => (char)(digit - '0' + 'p')));
}
