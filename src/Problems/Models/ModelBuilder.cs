using System.Collections.Immutable;
using Symbreak.Isomorphism;

namespace Symbreak.Problems.Models;

/// <summary>
/// Collects a model within the limits. Rows of one variable become bounds, and repeated and trivial rows go.
/// Until the end only the declared bounds are consulted, so the set of rows does not depend on the order in which they
/// come: that keeps a symmetric problem's model exactly symmetric.
/// </summary>
internal sealed class ModelBuilder
{
    private readonly List<Variable> declared = [];
    private readonly List<Variable> tightened = [];
    private readonly RowSet rows = new();
    private int[] clauseVariables = [];
    private long[] clauseCoefficients = [];
    private bool hasTightened;

    /// <summary>The variables with their declared bounds.</summary>
    public IReadOnlyList<Variable> Variables => declared;

    /// <summary>See <see cref="Model.HasColumnNames"/>.</summary>
    public bool HasColumnNames { get; init; }

    /// <summary>The least and the greatest value of a row's left side.</summary>
    public static (long Least, long Greatest) Range(Row row, IReadOnlyList<Variable> variables)
    {
        long least = 0, greatest = 0;
        for (var i = 0; i < row.Length; i++)
        {
            var variable = variables[row.Variables[i]];
            var coefficient = row.Coefficients[i];
            least = checked(least + (coefficient * (coefficient > 0 ? variable.Lower : variable.Upper)));
            greatest = checked(greatest + (coefficient * (coefficient > 0 ? variable.Upper : variable.Lower)));
        }

        return (least, greatest);
    }

    public int AddVariable(Variable variable)
    {
        if (declared.Count == Limits.Variables)
            throw Limits.Exceeded("The model needs", Limits.Variables, "variables");
        if (variable.Lower < -Model.MaxMagnitude || variable.Upper > Model.MaxMagnitude)
            throw Limits.NumbersTooLarge();
        declared.Add(variable);
        tightened.Add(variable);
        return declared.Count - 1;
    }

    /// <summary>Adds the row that says one of the literals is true. It reorders them.</summary>
    public void AddClause(Span<Literal> literals)
    {
        var count = Literal.SortDistinct(literals);
        if (count < 0)
            return;
        if (count > clauseVariables.Length)
            (clauseVariables, clauseCoefficients) = (new int[2 * count], new long[2 * count]);
        long bound = -1;
        for (var i = 0; i < count; i++)
        {
            clauseVariables[i] = literals[i].Variable;
            clauseCoefficients[i] = literals[i].IsNegative ? 1 : -1;
            bound += literals[i].IsNegative ? 1 : 0;
        }

        Store(new Row(clauseVariables.AsSpan(0, count), clauseCoefficients.AsSpan(0, count), bound));
    }

    /// <summary>Adds a row whose coefficients have no common divisor.</summary>
    public void AddRow(Row row)
    {
        var (least, greatest) = Range(row, declared);
        if (greatest <= row.Bound)
            return;
        if (least > row.Bound)
        {
            AddClause([]);
            return;
        }

        if (row.Length > 1)
            RequireMagnitude(row);
        Store(row);
    }

    /// <param name="form">The objective times the denominator.</param>
    public Objective ObjectiveOf(LinearForm form, bool maximize, long denominator = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(denominator, 1);
        var (variables, coefficients) = form.Terms();
        RequireMagnitude(new Row(variables, coefficients, form.Constant));
        return new Objective(maximize, [.. variables], [.. coefficients], form.Constant) { Denominator = denominator };
    }

    /// <summary>
    /// Ends the building. A variable whose bounds have crossed keeps its declared ones, and the empty row records the
    /// contradiction.
    /// </summary>
    /// <param name="ground">As declared.</param>
    /// <param name="fixedFamilies">What relabellings must keep besides the parts. A fixed set is a family of one member.</param>
    public Model Build(
        GroundSet ground, ImmutableArray<string> families, Objective? objective, IEnumerable<Family>? fixedFamilies = null)
    {
        for (var v = 0; v < tightened.Count; v++)
        {
            if (tightened[v].Lower <= tightened[v].Upper)
                continue;
            tightened[v] = declared[v];
            AddClause([]);
        }

        if (ground.BigGroupOrder > 1)
            Levels.AddTo(this, [.. tightened]);
        if (hasTightened)
            rows.Rows.RemoveAll(row => Range(row, tightened).Greatest <= row.Bound);
        return new Model(new Relabellings(ground, fixedFamilies ?? []), families, [.. tightened], rows.Rows, objective)
        {
            HasColumnNames = HasColumnNames,
        };
    }

    private void Store(Row row)
    {
        if (row.Length == 1)
        {
            var variable = tightened[row.Variables[0]];
            tightened[row.Variables[0]] = row.Coefficients[0] > 0
                ? variable with { Upper = Math.Min(variable.Upper, row.Bound) }
                : variable with { Lower = Math.Max(variable.Lower, -row.Bound) };
            hasTightened = true;
            return;
        }

        if (rows.Rows.TermCount > Limits.Terms - row.Length)
            throw Limits.Exceeded("The model needs", Limits.Terms, "non-zero coefficients");
        rows.Add(row);
        if (rows.Rows.Count > Limits.Rows)
            throw Limits.Exceeded("The model needs", Limits.Rows, "rows");
    }

    private void RequireMagnitude(Row row)
    {
        var magnitude = Math.Abs(row.Bound);
        for (var i = 0; i < row.Length; i++)
        {
            var variable = declared[row.Variables[i]];
            var largest = Math.Max(1, Math.Max(Math.Abs(variable.Lower), Math.Abs(variable.Upper)));
            magnitude = checked(magnitude + (Math.Abs(row.Coefficients[i]) * largest));
        }

        if (magnitude > Model.MaxMagnitude)
            throw Limits.NumbersTooLarge();
    }
}
