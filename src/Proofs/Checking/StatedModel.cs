using System.Collections.Immutable;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>The model as a certificate states it. Trees cite its rows by their place here.</summary>
internal sealed record StatedModel(
    ImmutableArray<int> PartSizes, string? FirstFamily, ImmutableArray<Variable> Variables, Objective? Objective, RowList Rows)
{
    /// <summary>
    /// The generators of the relabellings, each as the image of every point. None if those are all that keep the parts.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>> Relabellings { get; init; } = [];

    public static StatedModel Of(Model model) => new(
        [.. model.Ground.Parts.Select(part => part.Size)],
        model.FirstFamily,
        model.Variables,
        model.Objective,
        model.Rows)
    {
        Relabellings = [.. model.Relabellings.Listed.Select(map => map.Images.Select(image => (int)image).ToImmutableArray())],
    };

    public bool Admits(ReadOnlySpan<long> values)
    {
        for (var v = 0; v < Variables.Length; v++)
        {
            if (values[v] < Variables[v].Lower || values[v] > Variables[v].Upper)
                return false;
        }

        for (var r = 0; r < Rows.Count; r++)
        {
            var row = Rows[r];
            long sum = 0;
            for (var i = 0; i < row.Length; i++)
                sum = checked(sum + (row.Coefficients[i] * values[row.Variables[i]]));
            if (sum > row.Bound)
                return false;
        }

        return true;
    }

    /// <summary>Throws unless the two models are the same but for the order of their rows.</summary>
    public void ConfirmSameAs(StatedModel compiled)
    {
        var difference =
            !PartSizes.SequenceEqual(compiled.PartSizes) ? "ground set"
            : Relabellings.Length != compiled.Relabellings.Length
                || Relabellings.Zip(compiled.Relabellings).Any(pair => !pair.First.SequenceEqual(pair.Second)) ? "relabellings"
            : FirstFamily != compiled.FirstFamily ? "first family"
            : Variables.Length != compiled.Variables.Length || !Variables.Zip(compiled.Variables, Same).All(same => same)
                ? "variables"
            : !Same(Objective, compiled.Objective) ? "objective"
            : !Same(Rows, compiled.Rows) ? "rows"
            : null;
        if (difference is not null)
            throw new InvalidProofException($"the model is not what the source compiles to: they differ in the {difference}");
    }

    private static bool Same(RowList left, RowList right)
    {
        var alike = 0;
        while (alike < left.Count && alike < right.Count && left[alike].IsSameAs(right[alike]))
            alike++;
        return (alike == left.Count && alike == right.Count) || (Includes(left, right) && Includes(right, left));
    }

    private static bool Includes(RowList all, RowList some)
    {
        var index = new RowSet(all);
        return Enumerable.Range(0, some.Count).All(r => index.Contains(some[r]));
    }

    private static bool Same(Variable left, Variable right) =>
        (left.Kind, left.Symbol, left.Lower, left.Upper) == (right.Kind, right.Symbol, right.Lower, right.Upper)
        && left.Index.SequenceEqual(right.Index);

    private static bool Same(Objective? left, Objective? right) =>
        left is null || right is null
            ? left is null && right is null
            : (left.Maximize, left.Denominator) == (right.Maximize, right.Denominator)
                && Inequality.Reaching(left, 0) == Inequality.Reaching(right, 0);
}
