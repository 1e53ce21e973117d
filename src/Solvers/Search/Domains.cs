using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Search;

/// <summary>A bound that moved inwards. The literal is the lower bound if positive and the upper one if negative.</summary>
internal readonly record struct Change(Literal Bound, long Distance);

/// <summary>The variables' bounds at the current node, with the trail that undoes them.</summary>
internal sealed class Domains
{
    private readonly bool[] isBinary;

    public Domains(Model model)
    {
        Lower = [.. model.Variables.Select(variable => variable.Lower)];
        Upper = [.. model.Variables.Select(variable => variable.Upper)];
        isBinary = [.. model.Variables.Select(variable => variable is { Lower: >= 0, Upper: <= 1 })];
        Truth = new sbyte[2 * Lower.Length];
        for (var variable = 0; variable < Lower.Length; variable++)
        {
            if (isBinary[variable] && IsFixed(variable))
                SetTruth(Literal.Of(variable, negative: Upper[variable] == 0), 1);
        }
    }

    public long[] Lower { get; }

    public long[] Upper { get; }

    /// <summary>By literal code: 1 if true, -1 if false, 0 if free or not of a 0/1 variable.</summary>
    public sbyte[] Truth { get; }

    public List<Change> Trail { get; } = [];

    public bool IsFixed(int variable) => Lower[variable] == Upper[variable];

    public bool IsBinary(int variable) => isBinary[variable];

    /// <summary>Makes a free literal true.</summary>
    public void Assign(Literal literal) => Move(literal, 1);

    /// <summary>Moves a bound inwards, at most as far as the other one.</summary>
    public void Move(Literal bound, long distance)
    {
        Shift(bound, distance);
        if (isBinary[bound.Variable])
            SetTruth(bound, 1);
        Trail.Add(new Change(bound, distance));
    }

    public void Undo(int trailLength)
    {
        for (var i = Trail.Count - 1; i >= trailLength; i--)
        {
            Shift(Trail[i].Bound, -Trail[i].Distance);
            SetTruth(Trail[i].Bound, 0);
        }

        Trail.RemoveRange(trailLength, Trail.Count - trailLength);
    }

    /// <summary>The row's bound less the least value that its left side can take.</summary>
    public long Slack(Row row)
    {
        var slack = row.Bound;
        for (var i = 0; i < row.Length; i++)
        {
            var coefficient = row.Coefficients[i];
            slack = checked(slack - (coefficient * (coefficient > 0 ? Lower : Upper)[row.Variables[i]]));
        }

        return slack;
    }

    /// <summary>Moves every bound that the row forces, given its non-negative slack. False if there was none.</summary>
    public bool Tighten(Row row, long slack)
    {
        var before = Trail.Count;
        for (var i = 0; i < row.Length; i++)
        {
            var variable = row.Variables[i];
            var (weight, range) = (Math.Abs(row.Coefficients[i]), Upper[variable] - Lower[variable]);
            if (checked(weight * range) > slack)
                Move(!Literal.Raising(variable, row.Coefficients[i]), range - (slack / weight));
        }

        return Trail.Count > before;
    }

    private void Shift(Literal bound, long distance)
    {
        if (bound.IsNegative)
            Upper[bound.Variable] -= distance;
        else
            Lower[bound.Variable] += distance;
    }

    private void SetTruth(Literal literal, sbyte truth) => (Truth[literal.Code], Truth[(!literal).Code]) = (truth, (sbyte)-truth);
}
