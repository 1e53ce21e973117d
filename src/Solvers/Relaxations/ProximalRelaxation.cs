using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Bounds a node with a <see cref="ProximalLp"/> over its free variables and a working set of rows: those that the parent
/// leaned on, plus violated rows and cliques as they turn up. It stops once the node is refuted or plainly will not be.
/// </summary>
internal sealed class ProximalRelaxation : IRelaxation
{
    private const int StepsPerCheck = 4;
    private const int LeastSteps = 10;
    private const int MostSteps = 300;
    private const int LeastColdSteps = 100, MostColdSteps = 1200;
    private const int SweepWorkPerScanWork = 9;

    /// <summary>A sum that only fixes variables by reduced cost is worth its text if it fixes one for so many rows.</summary>
    private const float RowsPerFixing = 10;

    /// <summary>A bound must be this far below what is needed to survive rounding.</summary>
    private const float LeastMargin = 0.01f;

    /// <summary>In tight designs the optimum is exactly what is needed, and no number of steps refutes the node.</summary>
    private const float Tie = 0.02f;

    private readonly Instance instance;
    private readonly NodeProgram program;
    private readonly ProximalLp lp;
    private readonly RowSeparator separator;
    private readonly WarmStarts starts;
    private readonly WholeMultipliers whole;
    private readonly Stack<int> liveCounts = new();

    public ProximalRelaxation(Instance instance, Domains domains, ConflictGraph conflicts)
    {
        this.instance = instance;
        program = new NodeProgram(instance, domains);
        lp = program.Lp;
        separator = new RowSeparator(instance, domains, conflicts, program);
        whole = new WholeMultipliers(program);
        starts = new WarmStarts(new WarmStart(domains.Lower.Length));
        for (var variable = 0; variable < Point.Length; variable++)
            Point[variable] = (domains.Lower[variable] + domains.Upper[variable]) / 2f;
        Children = new ChildBounds(domains, program, separator, starts);
    }

    public float[] Point => starts.Current.Point;

    public ChildBounds Children { get; }

    /// <summary>
    /// A round that adds no more rows than this may be the last. Among many clauses over many variables, the few that are left
    /// can still hide most of the bound.
    /// </summary>
    private int FewNewRows => lp.RowCount / Math.Max(20, instance.HasManyClauses ? lp.Columns / 4 : 0);

    public Forecast Solve(long? target, CancellationToken stopping = default)
    {
        program.Load(starts.Current, target);
        if (instance.Objective is null && lp.RowCount == 0)
            return Forecast.Nothing;
        var (isCold, isAhead) = (starts.Current.Rows.Count == 0, starts.Current.IsAhead);
        var result = starts.Renew();
        var progress = isCold
            ? Iterate(LeastColdSteps, MostColdSteps, stopping)
            : Iterate(isAhead ? 0 : LeastSteps, MostSteps, stopping);
        result.IsAhead = false;
        program.ReadPoint(lp.Point, stride: 1, result.Point);
        result.Slack = float.IsFinite(lp.Slack) ? lp.Slack : 0;
        result.Rows.Clear();
        program.ReadRows(lp.Multipliers(), stride: 1, result.Rows);

        var left = progress.Bound - program.Needed;
        var gap = left < 0 ? left : Math.Max(ProximalLp.Gap(progress.Lagrangian - program.Needed, progress.Weight), 0);
        var isWorthASum = left < progress.Reach && lp.CountReaching(left) * RowsPerFixing >= result.Rows.Count;
        return new Forecast(left, isWorthASum ? progress.Reach : 0, gap);
    }

    public void CollectMultipliers(List<WeightedRow> result)
    {
        if (program.HasTarget)
            result.Add(new WeightedRow(RowPool.GoalRow, null, 1 / program.GainUnit));
        result.AddRange(starts.Current.Rows);
    }

    public bool CollectWholeRefutation(double margin, List<WeightedRow> result) =>
        whole.Refute(margin, starts.Current.Rows.Count, result);

    public void Push()
    {
        starts.Push();
        liveCounts.Push(separator.Live.Count);
    }

    public void Pop()
    {
        starts.Pop();
        separator.Live.Count = liveCounts.Pop();
    }

    public void Dispose()
    {
    }

    private ProximalLp.Progress Iterate(int least, int most, CancellationToken stopping)
    {
        var (needed, live) = (program.Needed, separator.Live);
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
            if (!(progress.Bound >= needed - LeastMargin) || steps >= most || stopping.IsCancellationRequested)
                return progress;
            var estimate = Math.Min(progress.Lagrangian, progress.Primal);
            var hopeless = steps >= least && estimate - needed + Tie > progress.Bound - estimate;
            if (workSinceScan <= (hopeless ? live.Work / 7 : SweepWorkPerScanWork * (live.Work + (4L * lp.Columns))))
                continue;
            workSinceScan = 0;
            program.ReadPoint(lp.Point, stride: 1, Point);
            if (separator.AddBroken(Point) <= FewNewRows && hopeless)
                return progress;
        }
    }
}
