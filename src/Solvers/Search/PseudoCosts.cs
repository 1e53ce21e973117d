using System.Numerics;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Search;

/// <summary>
/// Learns how much the bound falls per unit of look-ahead distance, for each side of a fork. Variables of one kind (one
/// orbit, or the same symbol and sets of the same sizes) share their figures, so a few observations serve all. Old ones fade.
/// </summary>
internal sealed class PseudoCosts
{
    private const float Memory = 0.97f;

    /// <summary>Each kind starts as if it had shown the overall rate for this distance.</summary>
    private const float PriorDistance = 0.5f;

    private readonly int[] kinds;

    /// <summary>The sums of falls (X) and of distances (Y).</summary>
    private readonly Vector2[] byKind;
    private Vector2 overall = new(1e-3f, 1e-3f);

    public PseudoCosts(Instance instance)
    {
        var numbers = new Dictionary<(string, int), int>();
        kinds = new int[instance.Model.Variables.Length];
        foreach (var v in instance.Variables)
        {
            var kind = instance.Group is LiteralGroup { Chain: { IsTrivial: false } group }
                ? ("", group.Orbits.LeastOf(Literal.Of(v, negative: false).Code) / 2)
                : KindByName(instance.Model, instance.Model.Variables[v]);
            numbers.TryAdd(kind, numbers.Count);
            kinds[v] = numbers[kind];
        }

        byKind = new Vector2[2 * numbers.Count];
    }

    public float Predict(Literal side, float distance)
    {
        var sums = byKind[Slot(side)] + (overall * (PriorDistance / overall.Y));
        return distance * sums.X / sums.Y;
    }

    /// <param name="atLeast">The child was refuted, so the bound may have fallen further than was measured.</param>
    public void Observe(Literal side, float distance, float fall, bool atLeast)
    {
        if (!float.IsFinite(fall) || (atLeast && Predict(side, distance) > fall))
            return;
        var sample = new Vector2(Math.Max(fall, 1e-3f * distance), distance) / MathF.Sqrt(1 + distance);
        byKind[Slot(side)] = (Memory * byKind[Slot(side)]) + sample;
        overall = (Memory * overall) + sample;
    }

    private static (string Symbol, int Sizes) KindByName(Model model, Variable variable)
    {
        var sizes = new HashCode();
        foreach (var set in variable.Index)
        {
            foreach (var part in model.Ground.Parts)
                sizes.Add(BitOperations.PopCount(set.Mask & part.Mask));
        }

        return (variable.Symbol, sizes.ToHashCode());
    }

    private int Slot(Literal side) => (2 * kinds[side.Variable]) + (side.Code & 1);
}
