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
    private readonly Inequality[] rows;
    private readonly Lazy<HashSet<Inequality>> rowSet;

    public Invariance(StatedModel model)
    {
        this.model = model;
        isFixed = [.. model.Variables.Select(variable => variable.Lower == variable.Upper)];
        rows = isFixed.Contains(true) ? Array.ConvertAll(model.Rows, WithoutFixed) : model.Rows;
        rowSet = new(() => [.. rows]);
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

        if (model.Objective is { } objective && WithoutFixed(Inequality.Reaching(objective, objective.Constant)) is var sum
            && symmetry.Image(sum) != sum)
            return "relabelling changes the objective";
        var stray = Array.FindIndex(rows, row => !rowSet.Value.Contains(symmetry.Image(row)));
        return stray < 0 ? null : $"an image of row {stray + 1} is not a row";
    }

    private static bool HaveSameBounds(Variable variable, Variable image, bool negated) =>
        (variable.Lower, variable.Upper) == (image.Lower, image.Upper) && (!negated || variable is { Lower: 0, Upper: 1 });

    private Inequality WithoutFixed(Inequality row)
    {
        var (bound, free) = (row.Bound, 0);
        foreach (var (variable, coefficient) in row.Terms)
        {
            if (isFixed[variable])
                bound -= coefficient * model.Variables[variable].Lower;
            else
                free++;
        }

        return free == row.Terms.Length ? row : new Inequality(Array.FindAll(row.Terms, term => !isFixed[term.Variable]), bound);
    }
}
