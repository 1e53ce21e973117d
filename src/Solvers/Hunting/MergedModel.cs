using Google.OrTools.Sat;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Hunting;

/// <summary>The model restricted to the solutions that one symmetry keeps, with a variable for each of its cycles.</summary>
internal sealed class MergedModel
{
    private readonly Model model;

    /// <summary>For each variable, its cycle's variable or the opposite of that.</summary>
    private readonly Literal[] merged;
    private readonly List<Variable> cycles = [];
    private OwnedRow? cost;

    private MergedModel(Model model)
    {
        this.model = model;
        merged = new Literal[model.Variables.Length];
    }

    public IReadOnlyList<Variable> Cycles => cycles;

    /// <summary>Null if the symmetry leads from a literal to its opposite, so that it keeps no solution.</summary>
    public static MergedModel? Of(Model model, Symmetry symmetry)
    {
        var result = new MergedModel(model);
        var isMerged = new bool[model.Variables.Length];
        for (var start = 0; start < isMerged.Length; start++)
        {
            if (isMerged[start])
                continue;
            var literal = Literal.Of(start, negative: false);
            for (; !isMerged[literal.Variable]; literal = new Literal(symmetry.Images[literal.Code]))
            {
                isMerged[literal.Variable] = true;
                result.merged[literal.Variable] = Literal.Of(result.cycles.Count, literal.IsNegative);
            }

            if (literal.IsNegative)
                return null;
            result.cycles.Add(model.Variables[start]);
        }

        return result;
    }

    public Solution Expand(IReadOnlyList<long> values) =>
        new([.. merged.Select(literal => literal.IsNegative ? 1 - values[literal.Variable] : values[literal.Variable])]);

    /// <summary>What a unit of each cycle is worth, signed so that more is better.</summary>
    public long[] Gains()
    {
        var gains = new long[cycles.Count];
        if (model.Objective is { } objective && Cost(objective) is var (variables, coefficients, _))
        {
            for (var i = 0; i < variables.Length; i++)
                gains[variables[i]] = -coefficients[i];
        }

        return gains;
    }

    /// <summary>The sum of <see cref="Gains"/> that is as good as this solution of the whole model.</summary>
    public long GainOf(Solution solution)
    {
        var objective = model.Objective!;
        var value = objective.ValueAt(solution.Values.AsSpan()) - objective.Constant;
        return (objective.Maximize ? value : -value) - Cost(objective).Bound;
    }

    /// <summary>The distinct rows that say something. Null if there are too many, or if one cannot be met.</summary>
    public HashSet<OwnedRow>? Rows(int mostRows)
    {
        var rows = new HashSet<OwnedRow>();
        for (var r = 0; r < model.Rows.Count; r++)
        {
            var row = Merge(model.Rows[r]);
            var (least, greatest) = ModelBuilder.Range(row.Row, cycles);
            if (least > row.Bound || (greatest > row.Bound && rows.Add(row) && rows.Count > mostRows))
                return null;
        }

        return rows;
    }

    /// <summary>Asks for a better solution than the incumbent. Null if <see cref="Rows"/> is.</summary>
    public CpModel? ToCpSat(Solution? incumbent, int mostRows)
    {
        if (Rows(mostRows) is not { } rows)
            return null;

        var result = new CpModel();
        foreach (var cycle in cycles)
            result.Model.Variables.Add(new IntegerVariableProto { Domain = { cycle.Lower, cycle.Upper } });
        if (model.Objective is { } objective)
        {
            var goal = Cost(objective);
            result.Model.Objective = new CpObjectiveProto { Vars = { goal.Variables }, Coeffs = { goal.Coefficients } };
            if (incumbent is not null)
                rows.Add(goal with { Bound = -GainOf(incumbent) - 1 });
        }

        foreach (var row in rows)
        {
            var linear = new LinearConstraintProto
            {
                Vars = { row.Variables },
                Coeffs = { row.Coefficients },
                Domain = { long.MinValue, row.Bound },
            };
            result.Model.Constraints.Add(new ConstraintProto { Linear = linear });
        }

        return result;
    }

    /// <summary>The objective as the left side of a row, where less is better. Its constant has gone to the bound.</summary>
    private OwnedRow Cost(Objective objective) => cost ??= Merge(new Row(
        objective.Variables.AsSpan(), [.. objective.Coefficients.Select(value => objective.Maximize ? -value : value)], 0));

    private OwnedRow Merge(Row row)
    {
        var (variables, coefficients, bound) = OwnedRow.Substituted(row, variable => merged[variable]);
        var length = 0;
        for (var i = 0; i < variables.Length; i++)
        {
            if (length > 0 && variables[length - 1] == variables[i])
                coefficients[length - 1] += coefficients[i];
            else
                (variables[length], coefficients[length++]) = (variables[i], coefficients[i]);
        }

        return new OwnedRow(variables[..length], coefficients[..length], bound);
    }
}
