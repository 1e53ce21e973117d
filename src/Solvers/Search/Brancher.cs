using System.Numerics;
using System.Runtime.CompilerServices;
using Symbreak.Isomorphism;

namespace Symbreak.Solvers.Search;

/// <summary>
/// Chooses the fork by look-ahead. Each side of a candidate set is scored by how far the literals that it implies, through
/// the conflict graph, are from the relaxation's point; the largest product wins, with a bonus for a large orbit, which
/// the ban removes whole.
/// </summary>
internal sealed class Brancher(Instance instance, Domains domains, ConflictGraph conflicts, BanPropagator bans, bool useSymmetry)
{
    private readonly float[] values = new float[domains.Truth.Length];
    private readonly ulong[] open = new ulong[conflicts.Words];
    private readonly ulong[] unseen = new ulong[conflicts.Words];
    private readonly Literal[] queue = new Literal[domains.Truth.Length];

    public List<(float Score, Literal Take)> Ranked { get; } = [];

    /// <summary>Null when every variable is fixed.</summary>
    public Fork? Choose(float[] point, bool absent)
    {
        Array.Clear(open);
        foreach (var variable in instance.Variables)
        {
            if (domains.IsFixed(variable) || !domains.IsBinary(variable))
                continue;
            (values[2 * variable], values[(2 * variable) + 1]) = (point[variable], 1 - point[variable]);
            if (open.Length > 0)
                open[variable >> 5] |= 3UL << (2 * variable);
        }

        return Best(instance.Members, absent, useSymmetry) is { } member ? Fork.On(member, useSymmetry)
            : Best(instance.Variables, absent: false, symmetric: false) is { } other ? Fork.On(other, isBranch: false)
            : SplitWidest(point);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Literal? Best(int[] candidates, bool absent, bool symmetric)
    {
        Literal? best = null;
        float bestScore = -1;
        Ranked.Clear();
        foreach (var variable in candidates)
        {
            if (domains.IsFixed(variable) || !domains.IsBinary(variable))
                continue;
            var take = Literal.Of(variable, absent);
            var score = values[take.Code] * 1e-9f;
            if (values[take.Code] > 0.02f && values[take.Code] < 0.98f + Knobs.E)
            {
                score = (Distance(take) + Knobs.Eps) * MathF.Pow(Distance(!take) + Knobs.Eps, Knobs.BanPower);
                if (symmetric && bans.Cells.Length > 0)
                    score *= MathF.Pow(OrbitSize(instance.SetOf(variable)), Knobs.OrbitPower);
            }

            Ranked.Add((score, take));
            if (score > bestScore)
                (best, bestScore) = (take, score);
        }

        return best;
    }

    /// <summary>The sum of the values of the literals that become false once this one is true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Distance(Literal literal)
    {
        var distance = Knobs.Sq > 0 ? values[(!literal).Code] * values[(!literal).Code] : values[(!literal).Code];
        if (open.Length == 0)
            return distance;
        open.CopyTo(unseen, 0);
        queue[0] = literal;
        for (int next = 0, count = 1; next < count; next++)
        {
            var neighbours = conflicts.Neighbours(queue[next]);
            for (var word = 0; word < neighbours.Length; word++)
            {
                var found = neighbours[word] & unseen[word];
                if (found == 0)
                    continue;
                unseen[word] &= ~found;
                for (; found != 0; found &= found - 1)
                {
                    var falsified = ConflictGraph.Lowest(word, found);
                    distance += Knobs.Sq > 0 ? values[falsified.Code] * values[falsified.Code] : values[falsified.Code];
                    if (values[falsified.Code] > 0.01f && count < queue.Length)
                        queue[count++] = !falsified;
                }
            }
        }

        return distance;
    }

    private float OrbitSize(Subset set)
    {
        float size = 1;
        foreach (var cell in bans.Cells)
        {
            var inside = BitOperations.PopCount((uint)(set.Bits & cell.Bits));
            for (var i = 0; i < inside; i++)
                size = size * (cell.Size - i) / (i + 1);
        }

        return size;
    }

    /// <summary>Splits near the point, but keeps to the middle half of the range so that the depth stays logarithmic.</summary>
    private Fork? SplitWidest(float[] point)
    {
        var variable = instance.Variables.DefaultIfEmpty(-1).MaxBy(v => v < 0 ? 0 : domains.Upper[v] - domains.Lower[v]);
        if (variable < 0 || domains.IsFixed(variable))
            return null;
        var (lower, upper) = (domains.Lower[variable], domains.Upper[variable]);
        var quarter = (upper - lower) / 4;
        var wanted = (long)MathF.Round(point[variable]);
        var last = Math.Clamp(wanted, lower + quarter, upper - 1 - quarter);
        return wanted > last
            ? new Fork(Literal.Of(variable, negative: false), last + 1, IsBranch: false)
            : new Fork(Literal.Of(variable, negative: true), last, IsBranch: false);
    }
}
