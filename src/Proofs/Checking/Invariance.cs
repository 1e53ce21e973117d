using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// Tests that a permutation of the literals maps bounds to bounds, rows to rows and the objective to itself, and so solutions
/// to equally good solutions. Rows are compared with the values of fixed variables put in, as every solution has those.
/// </summary>
internal sealed class Invariance
{
    private readonly StatedModel model;
    private readonly bool[] isFixed;
    private readonly Lazy<RowSet> rows;

    public Invariance(StatedModel model)
    {
        this.model = model;
        isFixed = [.. model.Variables.Select(variable => variable.Lower == variable.Upper)];
        rows = new(() => new RowSet(isFixed.Contains(true) ? WithoutFixed(model.Rows) : model.Rows));
    }

    /// <summary>What the permutation fails to keep, or null if it is a symmetry.</summary>
    public string? Fault(CheckerSymmetry symmetry)
    {
        for (var v = 0; v < model.Variables.Length; v++)
        {
            var image = symmetry.Image(new CheckerLiteral(v, Negated: false));
            if (!HaveSameBounds(model.Variables[v], model.Variables[image.Variable], image.Negated))
                return $"variable {v} has no image with the same bounds";
        }

        var (variables, coefficients) = (new int[isFixed.Length], new long[isFixed.Length]);
        if (model.Objective is { } objective)
        {
            var sum = WithoutFixed(
                new Row(objective.Variables.AsSpan(), objective.Coefficients.AsSpan(), 0),
                new int[isFixed.Length],
                new long[isFixed.Length]);
            if (!symmetry.Image(sum, variables, coefficients).IsSameAs(sum))
                return "relabelling changes the objective";
        }

        var all = rows.Value;
        for (var r = 0; r < all.Rows.Count; r++)
        {
            if (!all.Contains(symmetry.Image(all.Rows[r], variables, coefficients)))
                return $"an image of row {r + 1} is not a row";
        }

        return null;
    }

    private static bool HaveSameBounds(Variable variable, Variable image, bool negated) =>
        (variable.Lower, variable.Upper) == (image.Lower, image.Upper) && (!negated || variable is { Lower: 0, Upper: 1 });

    private RowList WithoutFixed(RowList stated)
    {
        var (reduced, variables, coefficients) = (new RowList(), new int[isFixed.Length], new long[isFixed.Length]);
        for (var r = 0; r < stated.Count; r++)
            reduced.Add(WithoutFixed(stated[r], variables, coefficients));
        return reduced;
    }

    /// <summary>The result lies in the two arrays.</summary>
    private Row WithoutFixed(Row row, int[] variables, long[] coefficients)
    {
        var (bound, free) = (row.Bound, 0);
        for (var i = 0; i < row.Length; i++)
        {
            if (isFixed[row.Variables[i]])
                bound -= row.Coefficients[i] * model.Variables[row.Variables[i]].Lower;
            else
                (variables[free], coefficients[free++]) = (row.Variables[i], row.Coefficients[i]);
        }

        return new Row(variables.AsSpan(0, free), coefficients.AsSpan(0, free), bound);
    }
}
