using Google.OrTools.Sat;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Lemmas;

namespace Symbreak.Solvers.Hunting;

/// <summary>The model restricted to the solutions that one symmetry keeps, with a variable for each of its cycles.</summary>
internal sealed class MergedModel
{
    private readonly Model model;
    private readonly int[] cycleOf;
    private readonly List<Variable> cycles = [];

    /// <param name="images">Where the symmetry sends each variable.</param>
    public MergedModel(Model model, int[] images)
    {
        this.model = model;
        cycleOf = [.. images.Select(_ => -1)];
        for (var start = 0; start < images.Length; start++)
        {
            if (cycleOf[start] >= 0)
                continue;
            for (var variable = start; cycleOf[variable] < 0; variable = images[variable])
                cycleOf[variable] = cycles.Count;
            cycles.Add(model.Variables[start]);
        }
    }

    public Solution Expand(IList<long> values) => new([.. cycleOf.Select(cycle => values[cycle])]);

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
                rows.Add(cost with { Bound = (sign * (objective.ValueAt(incumbent.Values.AsSpan()) - objective.Constant)) - 1 });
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
        var (variables, coefficients) = (new int[row.Length], row.Coefficients.ToArray());
        for (var i = 0; i < row.Length; i++)
            variables[i] = cycleOf[row.Variables[i]];
        Array.Sort(variables, coefficients);
        var length = 0;
        for (var i = 0; i < variables.Length; i++)
        {
            if (length > 0 && variables[length - 1] == variables[i])
                coefficients[length - 1] += coefficients[i];
            else
                (variables[length], coefficients[length++]) = (variables[i], coefficients[i]);
        }

        return new OwnedRow(variables[..length], coefficients[..length], row.Bound);
    }
}
