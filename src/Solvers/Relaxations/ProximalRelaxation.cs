using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Bounds a node with a <see cref="ProximalLp"/> over its free variables and a working set of rows: those that the parent
/// leaned on, plus violated rows and cliques as they turn up. It stops once the node is refuted or plainly will not be.
/// </summary>
internal sealed class ProximalRelaxation : IRelaxation
{
    /// <summary>η for a 0/1 variable. Larger makes the bound fall sooner, but unsteadily.</summary>
    private const float Step = 6;

    private const int StepsPerCheck = 4;
    private const int LeastSteps = 10;
    private const int MostSteps = 300;
    private const int SweepWorkPerScanWork = 9;

    /// <summary>Where a scan is dear, each should bring more rows: one for this much of its work.</summary>
    private const int ScanWorkPerRow = 1000;

    private const float Tolerance = 0.02f;

    /// <summary>In tight designs the optimum is exactly what is needed, and no number of steps refutes the node.</summary>
    private const float Tie = 0.02f;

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
    private readonly Domains root;
    private readonly LiteralRows rows;
    private readonly Place[] places;
    private readonly LiteralTerm[] cliqueTerms;
    private readonly List<int> freeVariables = [];
    private readonly int[] columns;
    private readonly float[] coefficients;
    private readonly List<int> violated = [];
    private readonly List<float> depths = [];
    private readonly PriorityQueue<int, float> deepest = new();
    private readonly List<Literal[]> cuts = [];
    private readonly double gainUnit;
    private readonly float slackStep;
    private float slack;
    private bool goalUsed;

    public ProximalRelaxation(Instance instance, Domains domains, ConflictGraph conflicts)
    {
        this.instance = instance;
        this.domains = domains;
        var count = domains.Lower.Length;
        lp = new ProximalLp(count);
        live = new LiveRows(instance, domains);
        cliques = new CliqueSeparator(instance, domains, conflicts);
        isWorking = new bool[instance.Pool.End];
        isCounting = new bool[instance.Pool.End];
        places = new Place[2 * count];
        cliqueTerms = new LiteralTerm[count];
        columns = new int[count];
        coefficients = new float[count];
        root = new Domains(instance.Model);
        rows = instance.ScannedRows;
        Point = [.. domains.Lower.Select((lower, variable) => (lower + domains.Upper[variable]) / 2f)];
        gainUnit = instance.GoalCoefficients.Select(Math.Abs).DefaultIfEmpty(1).Average();
        foreach (var number in instance.CountingRows)
        {
            isCounting[number] = true;
            slackStep += 0.3f * Step * instance.Pool[number].Length / instance.CountingRows.Length;
        }
    }

    public float[] Point { get; }

    /// <summary>
    /// A round that adds no more rows than this may be the last. Among many clauses over many variables, the few that are left
    /// can still hide most of the bound.
    /// </summary>
    private int FewNewRows => lp.RowCount / Math.Max(20, instance.HasManyClauses ? lp.Columns / 4 : 0);

    public Forecast Solve(long? target)
    {
        var needed = Load(target);
        if (instance.Objective is null && working.Count == 0)
            return Forecast.Nothing;
        var progress = Iterate(needed, isCold: inherited.Count == 0);
        ReadPoint();
        slack = float.IsFinite(lp.Slack) ? lp.Slack : 0;
        inherited.Clear();
        foreach (var (row, handle) in working)
        {
            if (lp.Multiplier(handle) is > 0 and < float.MaxValue)
                inherited.Add(row with { Multiplier = lp.Multiplier(handle) });
        }

        var left = progress.Bound - needed;
        var gap = left < 0 ? left : Math.Max(progress.Lagrangian - needed, 0) / Math.Max(progress.Weight, 0.1f);
        return new Forecast(left, progress.Reach, gap);
    }

    public void CollectMultipliers(List<WeightedRow> result)
    {
        if (goalUsed)
            result.Add(new WeightedRow(RowPool.GoalRow, null, 1 / gainUnit));
        result.AddRange(inherited);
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

    private ProximalLp.Progress Iterate(float needed, bool isCold)
    {
        var (least, most) = isCold ? (10 * LeastSteps, 4 * MostSteps) : (LeastSteps, MostSteps);
        var workSinceScan = int.MaxValue / 2;
        for (var steps = StepsPerCheck; ; steps += StepsPerCheck)
        {
            // With one sweep a step the method is on the edge of stability, and a little over-relaxation makes it diverge.
            for (var i = 0; i < StepsPerCheck; i++)
            {
                lp.Sweep();
                lp.Sweep();
                lp.Recentre();
            }

            workSinceScan += StepsPerCheck * lp.Work;
            var progress = lp.Measure();
            if (!(progress.Bound >= needed - 0.01f) || steps >= most)
                return progress;
            var estimate = Math.Min(progress.Lagrangian, progress.Primal);
            var hopeless = steps >= least && estimate - needed + Tie > progress.Bound - estimate;
            if (workSinceScan <= (hopeless ? live.Work / 7 : SweepWorkPerScanWork * (live.Work + (4L * lp.Columns))))
                continue;
            workSinceScan = 0;
            if (Separate() <= FewNewRows && hopeless)
                return progress;
        }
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
            leastGain += Math.Min(0, gain * range);
            var column = range == 0 ? -1 : lp.AddColumn(
                Math.Clamp((Point[variable] - lower) / range, 0, 1), (float)(gain * range / gainUnit), Step / range);
            places[2 * variable] = new Place(column, lower - root.Lower[variable], range);
            places[(2 * variable) + 1] = new Place(column, root.Upper[variable] - lower, -range);
            if (range == 0)
                Point[variable] = lower;
            else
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
        ReadOnlySpan<LiteralTerm> terms;
        float bound;
        if (weighted.Clique is { } clique)
        {
            for (var i = 0; i < clique.Length; i++)
                cliqueTerms[i] = new LiteralTerm(clique[i].Code, 1);
            terms = cliqueTerms.AsSpan(0, clique.Length);
            bound = 1;
        }
        else
        {
            terms = rows.Read(weighted.Number, cliqueTerms, out bound);
        }

        var (length, most) = (0, 0f);
        foreach (var term in terms)
        {
            var place = places[term.Code];
            var span = term.Weight * place.Span;
            bound -= term.Weight * place.Start;
            most += float.MaxNative(span, 0);
            (columns[length], coefficients[length]) = (place.Column, span);
            length += place.Column >= 0 ? 1 : 0;
        }

        if (most <= bound || length == 0)
            return;
        var slackWeight = isCounting[weighted.Number] ? 1 : 0;
        var multiplier = (float)weighted.Multiplier;
        var handle = lp.AddRow(columns.AsSpan(0, length), coefficients.AsSpan(0, length), slackWeight, bound, multiplier);
        working.Add((weighted, handle));
        isWorking[weighted.Number] = true;
    }

    /// <summary>Adds cliques and the deepest violated rows, and gives their number.</summary>
    private int Separate()
    {
        ReadPoint();
        var before = working.Count;
        cuts.Clear();
        cliques.Separate(Point, 2 * Tolerance, cuts);
        foreach (var cut in cuts)
            Add(new WeightedRow(0, cut, 0));

        violated.Clear();
        depths.Clear();
        live.Scan(Point, Tolerance, isWorking, violated, depths);

        KeepDeepest(Math.Max(lp.Columns, live.Work / ScanWorkPerRow));
        foreach (var number in violated)
            Add(new WeightedRow(number, null, 0));
        return working.Count - before;
    }

    /// <summary>Cuts the violated rows down to so many, the deepest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepDeepest(int most)
    {
        for (var i = 0; i < violated.Count; i++)
        {
            if (i < most)
                deepest.Enqueue(violated[i], depths[i]);
            else
                deepest.EnqueueDequeue(violated[i], depths[i]);
        }

        CollectionsMarshal.SetCount(violated, deepest.Count);
        while (deepest.TryDequeue(out var number, out _))
            violated[deepest.Count] = number;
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

    /// <summary>A literal's value is Start + Span · its column, or just Start if it has none.</summary>
    private readonly record struct Place(int Column, float Start, float Span);

    private sealed record Saved(WeightedRow[] Rows, float[] Point, float Slack, int LiveCount);
}
