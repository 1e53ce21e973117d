using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;
using Literal = Symbreak.Solvers.Search.Literal;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Bounds a node with a <see cref="ProximalLp"/> over its free variables and a working set of rows: those that the parent
/// leaned on, plus violated rows and cliques as they turn up. It stops once the node is refuted or plainly will not be.
/// </summary>
internal sealed class ProximalRelaxation : IRelaxation
{
    private const int SweepsPerCheck = 4;

    private readonly Instance instance;
    private readonly Domains domains;
    private readonly ProximalLp lp;
    private readonly LiveRows live;
    private readonly CliqueSeparator cliques;
    private readonly Stack<Saved> forks = new();
    private readonly List<WeightedRow> inherited = [];
    private readonly List<(WeightedRow Row, int Handle)> working = [];
    private readonly bool[] isWorking;
    private readonly bool[] isCounting;
    private readonly int[] columnOf;
    private readonly List<int> freeVariables = [];
    private readonly int[] columns;
    private readonly float[] coefficients;
    private readonly List<int> violated = [];
    private readonly List<float> depths = [];
    private readonly List<Literal[]> cuts = [];
    private readonly double gainUnit;
    private readonly float slackStep;
    private float slack;
    private bool goalUsed;

    public ProximalRelaxation(Instance instance, Domains domains, ConflictGraph conflicts)
    {
        (this.instance, this.domains) = (instance, domains);
        var count = domains.Lower.Length;
        (lp, live, cliques) = (new ProximalLp(count), new LiveRows(instance), new CliqueSeparator(instance, domains, conflicts));
        (isWorking, isCounting) = (new bool[instance.Pool.End], new bool[instance.Pool.End]);
        (columnOf, columns, coefficients) = (new int[count], new int[count], new float[count]);
        Point = [.. domains.Lower.Select((lower, variable) => (lower + domains.Upper[variable]) / 2f)];
        gainUnit = instance.GoalCoefficients.Select(Math.Abs).DefaultIfEmpty(1).Average();
        foreach (var number in instance.CountingRows)
        {
            isCounting[number] = true;
            slackStep += Knobs.SlackEta * Knobs.Eta * instance.Pool[number].Length / instance.CountingRows.Length;
        }
    }

    public float[] Point { get; }

    public Forecast Solve(long? target)
    {
        var needed = Load(target);
        if (instance.Objective is null && working.Count == 0)
            return Forecast.Nothing;
        Knobs.Solves++;
        var (sweeps, work) = (0, int.MaxValue / 2);
        var isRoot = inherited.Count == 0;
        ProximalLp.Progress progress;
        while (true)
        {
            for (var i = 0; i < SweepsPerCheck; i++)
            {
                for (var k = 0; k < Knobs.Inner; k++)
                    lp.Sweep();
                lp.Recentre();
            }

            (sweeps, work) = (sweeps + SweepsPerCheck, work + (SweepsPerCheck * lp.Work));
            Knobs.Sweeps += SweepsPerCheck;
            Knobs.RowWork += SweepsPerCheck * lp.Work;
            progress = lp.Measure();
            if (!(progress.Bound >= needed - 0.01f) || sweeps >= Knobs.MaxSweeps * (isRoot ? 4 : 1))
                break;
            var estimate = Math.Min(progress.Lagrangian, progress.Primal);
            var hopeless = sweeps >= Knobs.MinSweeps * (isRoot ? 10 : 1) && estimate - needed > Knobs.Alpha * (progress.Bound - estimate);
            if (hopeless || work > (3 + Knobs.A) * (live.Work + (4 * lp.Columns)))
            {
                work = 0;
                if (Separate() <= lp.RowCount * Knobs.B && hopeless)
                    break;
            }
        }

        ReadPoint();
        slack = float.IsFinite(lp.Slack) ? lp.Slack : 0;
        inherited.Clear();
        foreach (var (row, handle) in working)
        {
            if (lp.Multiplier(handle) > Knobs.DROP && lp.Multiplier(handle) < float.MaxValue)
                inherited.Add(row with { Multiplier = lp.Multiplier(handle) });
        }

        return new Forecast(progress.Bound - needed, progress.Reach);
    }

    public void CollectMultipliers(List<WeightedRow> rows)
    {
        if (goalUsed)
            rows.Add(new WeightedRow(RowPool.GoalRow, null, 1 / gainUnit));
        rows.AddRange(inherited);
    }

    public void Push() => forks.Push(new Saved([.. inherited], [.. Point], slack, live.Count));

    public void Pop()
    {
        var saved = forks.Pop();
        inherited.Clear();
        inherited.AddRange(saved.Rows);
        saved.Point.CopyTo(Point, 0);
        (slack, live.Count) = (saved.Slack, saved.LiveCount);
    }

    public void Dispose()
    {
    }

    /// <summary>Builds the node's program, each variable scaled to 0..1. Gives the value that it must reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Load(long? target)
    {
        lp.Clear(slack, slackStep);
        freeVariables.Clear();
        double fixedGain = 0, leastGain = 0;
        foreach (var variable in instance.Variables)
        {
            var (lower, gain) = (domains.Lower[variable], instance.Gains[variable]);
            float range = domains.Upper[variable] - lower;
            fixedGain += gain * lower;
            if (range == 0)
            {
                (columnOf[variable], Point[variable]) = (-1, lower);
                continue;
            }

            leastGain += Math.Min(0, gain * range);
            var value = Math.Clamp((Point[variable] - lower) / range, 0, 1);
            columnOf[variable] = lp.AddColumn(value, (float)(gain * range / gainUnit), Knobs.Eta / range);
            freeVariables.Add(variable);
        }

        foreach (var (row, _) in working)
            isWorking[row.Number] = false;
        working.Clear();
        foreach (var row in inherited)
            Add(row);
        foreach (var number in instance.CountingRows)
        {
            if (!isWorking[number])
                Add(new WeightedRow(number, null, 0));
        }

        // With no incumbent, a bound below the least gain of any point shows that the rows alone cannot be met.
        goalUsed = target is not null;
        return (float)((target - fixedGain ?? leastGain) / gainUnit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(WeightedRow weighted)
    {
        var (length, bound, most, slackWeight) = (0, 1L, 0L, 0f);
        if (weighted.Clique is { } clique)
        {
            foreach (var literal in clique)
            {
                bound -= literal.IsNegative ? 1 : 0;
                Term(literal.Variable, literal.IsNegative ? -1 : 1);
            }
        }
        else
        {
            var row = instance.Pool[weighted.Number];
            bound = row.Bound;
            for (var i = 0; i < row.Length; i++)
                Term(row.Variables[i], row.Coefficients[i]);
            slackWeight = isCounting[weighted.Number] ? 1 : 0;
        }

        if (most <= bound || length == 0)
            return;
        working.Add((weighted, lp.AddRow(columns.AsSpan(0, length), coefficients.AsSpan(0, length), slackWeight, bound, (float)weighted.Multiplier)));
        isWorking[weighted.Number] = true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Term(int variable, long coefficient)
        {
            var lower = domains.Lower[variable];
            var span = coefficient * (domains.Upper[variable] - lower);
            bound -= coefficient * lower;
            most += Math.Max(span, 0);
            if (span != 0)
                (columns[length], coefficients[length++]) = (columnOf[variable], span);
        }
    }

    /// <summary>Adds cliques and the deepest violated rows, and gives their number.</summary>
    private int Separate()
    {
        ReadPoint();
        Knobs.Scans++;
        var before = working.Count;
        cuts.Clear();
        if (Knobs.UseCliques > 0)
            cliques.Separate(Point, 2 * Knobs.Tol, cuts);
        Knobs.Cliques += cuts.Count;
        foreach (var cut in cuts)
            Add(new WeightedRow(0, cut, 0));

        violated.Clear();
        depths.Clear();
        live.Scan(domains, Point, Knobs.Tol, isWorking, violated, depths);
        var most = (int)(lp.Columns * (1 + Knobs.C));
        if (violated.Count > 0)
            CollectionsMarshal.AsSpan(depths).Sort(CollectionsMarshal.AsSpan(violated));
        for (var i = 0; i < Math.Min(violated.Count, most) && depths[i] <= Knobs.REL * depths[0]; i++)
            Add(new WeightedRow(violated[i], null, 0));
        return working.Count - before;
    }

    private void ReadPoint()
    {
        var values = lp.Point;
        for (var column = 0; column < values.Length; column++)
        {
            var variable = freeVariables[column];
            var value = values[column] is >= 0 and <= 1 ? values[column] : 0.5f;
            Point[variable] = domains.Lower[variable] + (value * (domains.Upper[variable] - domains.Lower[variable]));
        }
    }

    private sealed record Saved(WeightedRow[] Rows, float[] Point, float Slack, int LiveCount);
}
