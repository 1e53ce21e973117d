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

    private MergedModel(Model model)
    {
        this.model = model;
        merged = new Literal[model.Variables.Length];
    }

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

    public Solution Expand(IList<long> values) =>
        new([.. merged.Select(literal => literal.IsNegative ? 1 - values[literal.Variable] : values[literal.Variable])]);

    /// <summary>
    /// Asks for a better solution than the incumbent. Null if more than <paramref name="mostRows"/> rows remain.
    /// </summary>
    public CpModel? ToCpSat(Solution? incumbent, int mostRows)
    {
        var rows = new HashSet<OwnedRow>();
        for (var r = 0; r < model.Rows.Count && rows.Count <= mostRows; r++)
            rows.Add(Merge(model.Rows[r]));
        if (rows.Count > mostRows)
            return null;

        var result = new CpModel();
        foreach (var cycle in cycles)
            result.Model.Variables.Add(new IntegerVariableProto { Domain = { cycle.Lower, cycle.Upper } });
        if (model.Objective is { } objective)
        {
            var sign = objective.Maximize ? -1 : 1;
            var cost = Merge(
                new Row(objective.Variables.AsSpan(), [.. objective.Coefficients.Select(coefficient => sign * coefficient)], 0));
            result.Model.Objective = new CpObjectiveProto { Vars = { cost.Variables }, Coeffs = { cost.Coefficients } };
            if (incumbent is not null)
            {
                var reached = sign * (objective.ValueAt(incumbent.Values.AsSpan()) - objective.Constant);
                rows.Add(cost with { Bound = cost.Bound + reached - 1 });
            }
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
