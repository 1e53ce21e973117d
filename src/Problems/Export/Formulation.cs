using Symbreak.Problems.Formats;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Export;

/// <summary>What a writer puts in a file: a model, perhaps narrowed by more rows.</summary>
internal sealed record Formulation(Model Model)
{
    /// <summary>Written after the model's rows. A writer may pass over them twice, and only the MPS writer keeps them.</summary>
    /// <summary>Their terms are within <see cref="Model.MaxMagnitude"/>, and their bounds are any numbers.</summary>
    public IEnumerable<OwnedRow> ExtraRows { get; init; } = [];

    /// <summary>The model's objective, unless it is set to null to ask only whether there is a solution.</summary>
    public Objective? Objective { get; init; } = Model.Objective;

    /// <summary>Whether the file claims the ground set's symmetries. If not, each point is a part of its own.</summary>
    public bool ClaimsSymmetry { get; init; } = true;

    /// <summary>The comments, without their marker, from which our readers learn the symmetries and the family.</summary>
    public string[] Directives => Model.FirstFamily is { } family
        ?
        [
            $"{Directive.Marker} ground {string.Join(' ', PartSizes)}",
            $"{Directive.Marker} family {VariableNames.SymbolsOf(Model)[family]}",
        ]
        : [];

    /// <summary>The comment, without its marker, that says how the objective is scaled. None if it is not.</summary>
    public string[] Scale => ScaleOf(Model);

    private IEnumerable<int> PartSizes =>
        ClaimsSymmetry ? Model.Ground.Parts.Select(part => part.Size) : Enumerable.Repeat(1, Model.Ground.Size);

    public static string[] ScaleOf(Model model) => model.Denominator is { } times
        ? [FormattableString.Invariant($"The problem's objective is multiplied by {times} here, so 1 stands for 1/{times}.")]
        : [];

    /// <summary>The question whether some solution is at least as good as the target.</summary>
    public static Formulation Reaching(Model model, ObjectiveValue target)
    {
        var scaled = Fraction.Of(target.Numerator, target.Denominator) * (model.Denominator ?? 1);
        var whole = model.Objective is { Maximize: true } ? scaled.Ceiling : scaled.Floor;
        return Reaching(model, long.CreateSaturating(whole));
    }

    /// <summary>The same for a target in the model's scale.</summary>
    public static Formulation Reaching(Model model, long target)
    {
        var objective = model.Objective ?? throw new ProblemException("A target needs a problem with an objective.");
        var sign = objective.Maximize ? -1 : 1;
        var bound = sign * (Math.Clamp(target, -2 * Model.MaxMagnitude, 2 * Model.MaxMagnitude) - objective.Constant);
        var row =
            new OwnedRow([.. objective.Variables], [.. objective.Coefficients.Select(coefficient => sign * coefficient)], bound);
        return new Formulation(model) { ExtraRows = [row], Objective = null };
    }

    public void ForEachRow(Action<Row> visit)
    {
        for (var r = 0; r < Model.Rows.Count; r++)
            visit(Model.Rows[r]);
        foreach (var row in ExtraRows)
            visit(new Row(row.Variables, row.Coefficients, row.Bound));
    }
}
