using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Bounds a node with HiGHS's dual simplex over all rows, warm-started from the last node. It is much slower than
/// <see cref="ProximalRelaxation"/>, but copes with large coefficients and wide integers.
/// </summary>
internal sealed class HighsRelaxation : IRelaxation
{
    private static readonly (string, string)[] Options =
        [("output_flag", "false"), ("presolve", "off"), ("solver", "simplex"), ("threads", "1")];

    private readonly Instance instance;
    private readonly Domains domains;
    private readonly nint highs = HighsApi.Create();
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly double[] values;
    private readonly double[] reducedCosts;
    private readonly double[] activities;
    private readonly double[] duals;
    private readonly int[] interrupt = GC.AllocateArray<int>(1, pinned: true);
    private bool goalUsed;

    public HighsRelaxation(Instance instance, Domains domains)
    {
        (this.instance, this.domains) = (instance, domains);
        var (slackColumn, rows) = (domains.Lower.Length, instance.Rows.Length);
        Point = new float[slackColumn];
        (lower, upper, values, reducedCosts) = (Columns(), Columns(), Columns(), Columns());
        (activities, duals) = (new double[rows + 1], new double[rows + 1]);

        var counting = instance.CountingRows.ToHashSet();
        var (starts, indices, coefficients) = (new List<int>(), new List<int>(), new List<double>());
        foreach (var number in instance.Rows)
        {
            starts.Add(indices.Count);
            indices.AddRange(instance.Pool[number].Variables);
            foreach (var coefficient in instance.Pool[number].Coefficients)
                coefficients.Add(coefficient);
            if (counting.Contains(number))
            {
                indices.Add(slackColumn);
                coefficients.Add(1);
            }
        }

        if (counting.Count > 0)
            (lower[slackColumn], upper[slackColumn]) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (var (option, value) in Options)
            _ = HighsApi.SetOption(highs, option, value);
        HighsApi.InterruptOn(highs, interrupt);
        _ = HighsApi.PassLp(
            highs, slackColumn + 1, rows, indices.Count, HighsApi.RowWise, HighsApi.Minimize, 0,
            [.. instance.Gains.Select(gain => (double)-gain), -1], lower, upper,
            [.. instance.Rows.Select(_ => double.NegativeInfinity)],
            [.. instance.Rows.Select(number => (double)instance.Pool[number].Bound)],
            [.. starts], [.. indices], [.. coefficients]);

        double[] Columns() => new double[slackColumn + 1];
    }

    public float[] Point { get; }

    public Forecast Solve(long? target, CancellationToken stopping = default)
    {
        // Merely starting on a large program takes long.
        if (stopping.IsCancellationRequested)
            return Forecast.Nothing;
        interrupt[0] = 0;
        using var registration = stopping.Register(() => Volatile.Write(ref interrupt[0], 1));
        for (var variable = 0; variable < Point.Length; variable++)
            (lower[variable], upper[variable]) = (domains.Lower[variable], domains.Upper[variable]);
        var needed = instance.Objective is null ? 0 : target ?? double.NegativeInfinity;
        _ = HighsApi.ChangeBounds(highs, 0, Point.Length, lower, upper);
        _ = HighsApi.SetOption(highs, "objective_bound", 1e-3 - needed);
        _ = HighsApi.Run(highs);
        _ = HighsApi.GetSolution(highs, values, reducedCosts, activities, duals);

        double bound = values[^1], reach = 0;
        for (var variable = 0; variable < Point.Length; variable++)
        {
            Point[variable] = (float)values[variable];
            bound += instance.Gains[variable] * values[variable];
            reach = Math.Max(reach, Math.Abs(reducedCosts[variable]) * (upper[variable] - lower[variable]));
        }

        goalUsed = target is not null;
        if (HighsApi.GetModelStatus(highs) != HighsApi.StatusInfeasible)
            return new Forecast(bound - needed, reach, (float)(bound - needed));
        goalUsed = false;
        _ = HighsApi.GetDualRay(highs, out var found, duals);
        return found == 0 ? Forecast.Nothing : new Forecast(-1e-3, 0, float.NegativeInfinity);
    }

    public void CollectMultipliers(List<WeightedRow> result)
    {
        if (goalUsed)
            result.Add(new WeightedRow(RowPool.GoalRow, null, 1));
        for (var i = 0; i < instance.Rows.Length; i++)
        {
            if (duals[i] < 0)
                result.Add(new WeightedRow(instance.Rows[i], null, -duals[i]));
        }
    }

    public void Push()
    {
    }

    public void Pop()
    {
    }

    public void Dispose() => HighsApi.Destroy(highs);
}
