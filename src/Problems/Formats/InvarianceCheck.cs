using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

internal enum AsymmetryKind
{
    Bounds,
    Row,
    Objective,
}

/// <summary>Where a generator fails to keep a model.</summary>
/// <param name="Images">The generator's image of each variable.</param>
/// <param name="At">The number of the row, or else of the variable.</param>
internal sealed record Asymmetry(AsymmetryKind Kind, Rotation Generator, int[] Images, int At)
{
    public static string Describe(Rotation generator, GroundSet ground, Func<int, string> nameOfPoint)
    {
        List<string> moved = [.. Enumerable.Range(0, ground.Size).Where(point => generator[point] != point).Select(nameOfPoint)];
        return moved.Count == 2 ? $"swapping {moved[0]} and {moved[1]}" : $"relabelling {string.Join(" → ", moved)} → {moved[0]}";
    }

    /// <summary>Of a variable and its image with other bounds, one that has a tighter bound.</summary>
    public int Tighter(Model model)
    {
        var (own, other) = (model.Variables[At], model.Variables[Images[At]]);
        return own.Lower > other.Lower || own.Upper < other.Upper ? At : Images[At];
    }
}

/// <summary>Tests whether each generator maps bounds to bounds, rows to rows and the objective to itself.</summary>
/// <param name="rows">Shared by all the labellings of the variables that are tested.</param>
internal sealed class InvarianceCheck(RowList rows)
{
    private RowSet? known;

    public static Row Image(Row row, int[] images)
    {
        var variables = Array.ConvertAll(row.Variables.ToArray(), variable => images[variable]);
        var coefficients = row.Coefficients.ToArray();
        Array.Sort(variables, coefficients);
        return new Row(variables, coefficients, row.Bound);
    }

    /// <summary>Null if the model is invariant.</summary>
    /// <param name="model">The generators must permute its variables.</param>
    /// <param name="counts">Which rows to test. By default, all.</param>
    public Asymmetry? Find(Model model, Predicate<Row>? counts = null)
    {
        var map = new Lazy<VariableMap>(() => new VariableMap(model));
        foreach (var generator in model.Ground.Generators)
        {
            var images = map.Value.Images(generator);
            if (VariableWithOtherBounds(model, images) is { } variable)
                return new Asymmetry(AsymmetryKind.Bounds, generator, images, variable);
            if (RowWithoutImage(images, counts) is { } row)
                return new Asymmetry(AsymmetryKind.Row, generator, images, row);
            if (VariableWithOtherCost(model.Objective, images) is { } costly)
                return new Asymmetry(AsymmetryKind.Objective, generator, images, costly);
        }

        return null;
    }

    private static int? VariableWithOtherBounds(Model model, int[] images)
    {
        for (var v = 0; v < images.Length; v++)
        {
            var (own, other) = (model.Variables[v], model.Variables[images[v]]);
            if ((own.Lower, own.Upper) != (other.Lower, other.Upper))
                return v;
        }

        return null;
    }

    private static int? VariableWithOtherCost(Objective? objective, int[] images)
    {
        var costs = objective?.Variables.Zip(objective.Coefficients).ToDictionary() ?? [];
        foreach (var (v, _) in costs.Where(pair => pair.Value != costs.GetValueOrDefault(images[pair.Key])))
            return v;
        return null;
    }

    private int? RowWithoutImage(int[] images, Predicate<Row>? counts)
    {
        known ??= new RowSet(rows);
        for (var r = 0; r < rows.Count; r++)
        {
            if ((counts is null || counts(rows[r])) && !known.Contains(Image(rows[r], images)))
                return r;
        }

        return null;
    }
}
