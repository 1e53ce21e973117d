using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Hunting;

/// <summary>
/// A walk among points that may violate rows, by steps of one in one variable. It keeps the gain at a target, mends a random
/// violated row by its cheapest step, and makes every row that stays violated weigh more, which drives it out of local minima.
/// This is row weighting, as in solvers for unicost set covering. Each step's cost in weighted violation is kept up to date, so
/// a step visits the rows of its variable, and the terms of only those that are nearly tight. It suggests, and proves nothing.
/// </summary>
internal sealed class LocalSearch
{
    /// <summary>A variable rests for one step after it moves, and at random for up to this many more.</summary>
    private const int LongestRest = 3;

    private readonly Random random;
    private readonly WalkRows rows;
    private readonly long[] values;
    private readonly long[] slacks;
    private readonly long[] weights;
    private readonly List<int> violated = [];
    private readonly int[] placeInViolated;
    private readonly long[] restsUntil;

    /// <summary>By literal code, as are the next two: an even code is a step up, and an odd one a step down.</summary>
    private readonly long[] costs;

    /// <summary>How many such steps the bounds allow.</summary>
    private readonly long[] room;

    /// <summary>One over the step's effect on the gain, so that costs are compared for each unit of gain.</summary>
    private readonly float[] scales;
    private readonly int[] improving;
    private readonly long[] gains;
    private long steps;

    public LocalSearch(IReadOnlyList<Variable> variables, IReadOnlyCollection<OwnedRow> rows, long[] gains, Random random)
    {
        this.random = random;
        this.gains = gains;
        this.rows = new WalkRows(variables.Count, rows);
        values = new long[variables.Count];
        restsUntil = new long[variables.Count];
        costs = new long[2 * variables.Count];
        room = new long[costs.Length];
        scales = new float[costs.Length];
        var gaining = new List<int>();
        for (var v = 0; v < values.Length; v++)
        {
            var variable = variables[v];
            values[v] = gains[v] < 0 ? variable.Upper : variable.Lower;
            (room[2 * v], room[(2 * v) + 1]) = (variable.Upper - values[v], values[v] - variable.Lower);
            scales[2 * v] = scales[(2 * v) + 1] = 1f / Math.Max(Math.Abs(gains[v]), 1);
            Gain += gains[v] * values[v];
            if (gains[v] != 0)
                gaining.Add(Literal.Raising(v, gains[v]).Code);
        }

        improving = [.. gaining];
        slacks = this.rows.SlacksAt(values);
        weights = new long[slacks.Length];
        placeInViolated = new int[slacks.Length];
        for (var row = 0; row < slacks.Length; row++)
        {
            AddWeight(row);
            if (slacks[row] < 0)
                MarkViolated(row);
        }
    }

    public IReadOnlyList<long> Values => values;

    public long Gain { get; private set; }

    /// <summary>About the number of rows and terms visited so far.</summary>
    public long Work { get; private set; }

    /// <summary>Walks on until the values meet every row with at least this gain. False if the work reached the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Reach(long target, long workLimit)
    {
        while (Work < workLimit)
        {
            steps++;
            Work++;
            while (Gain < target && Work < workLimit && Cheapest(improving, evenIfResting: false) is >= 0 and var step)
                Take(step);
            if (violated.Count == 0)
            {
                if (Gain >= target)
                    return true;
                continue;
            }

            var row = violated[random.Next(violated.Count)];
            if (Cheapest(rows.Lowering(row), evenIfResting: true) is >= 0 and var mend)
                Take(mend);
            foreach (var stillViolated in violated)
                AddWeight(stillViolated);
        }

        return false;
    }

    /// <summary>Ties go to the variable that has rested longest. It is -1 if there is no step to take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Cheapest(ReadOnlySpan<int> candidates, bool evenIfResting)
    {
        Work += candidates.Length;
        var (best, least, resting) = (-1, float.PositiveInfinity, -1);
        foreach (var step in candidates)
        {
            var cost = costs[step] * scales[step];
            if (cost > least || room[step] == 0)
                continue;
            if (restsUntil[step >> 1] > steps)
                resting = step;
            else if (cost < least || restsUntil[step >> 1] < restsUntil[best >> 1])
                (best, least) = (step, cost);
        }

        return best < 0 && evenIfResting ? resting : best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int step)
    {
        var (variable, direction) = (step >> 1, (step & 1) == 0 ? 1 : -1);
        values[variable] += direction;
        Gain += direction * gains[variable];
        room[step]--;
        room[step ^ 1]++;
        restsUntil[variable] = steps + 2 + random.Next(LongestRest);
        var column = rows.Column(variable);
        Work += column.Length;
        foreach (var (row, reach, coefficient) in column)
        {
            var before = slacks[row];
            var after = slacks[row] = before - (direction * coefficient);
            if (Math.Min(before, after) < reach)
                SlackMoved(row, before, after);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SlackMoved(int row, long before, long after)
    {
        if (after < 0 && before >= 0)
        {
            MarkViolated(row);
        }
        else if (before < 0 && after >= 0)
        {
            var last = violated[placeInViolated[row]] = violated[^1];
            placeInViolated[last] = placeInViolated[row];
            violated.RemoveAt(violated.Count - 1);
        }

        var lowering = rows.Lowering(row);
        var sizes = rows.Sizes(row);
        var weight = weights[row];
        Work += lowering.Length;
        for (var i = 0; i < lowering.Length; i++)
        {
            costs[lowering[i] ^ 1] += weight * (Harm(sizes[i], after) - Harm(sizes[i], before));
            costs[lowering[i]] -= weight * (Help(sizes[i], after) - Help(sizes[i], before));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWeight(int row)
    {
        weights[row]++;
        var lowering = rows.Lowering(row);
        var sizes = rows.Sizes(row);
        Work += lowering.Length;
        for (var i = 0; i < lowering.Length; i++)
        {
            costs[lowering[i] ^ 1] += Harm(sizes[i], slacks[row]);
            costs[lowering[i]] -= Help(sizes[i], slacks[row]);
        }
    }

    private void MarkViolated(int row)
    {
        placeInViolated[row] = violated.Count;
        violated.Add(row);
    }

    /// <summary>The violation that is added by raising a row's left side by this size.</summary>
    private static long Harm(long size, long slack) => Math.Max(size - Math.Max(slack, 0), 0);

    /// <summary>The violation that is removed by lowering it.</summary>
    private static long Help(long size, long slack) => Math.Min(size, Math.Max(-slack, 0));
}
