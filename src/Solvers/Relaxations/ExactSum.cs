using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Turns a relaxation's multipliers into a proof step. Every variable is bounded, so any non-negative multipliers give a
/// valid row; these are scaled, rounded and summed in checked integers, and the sum is propagated like any other row.
/// That one step both refutes nodes and fixes variables by reduced cost. The coarsest scale that works is used, which
/// keeps the certificate small. If none works, the search just branches.
/// </summary>
internal sealed class ExactSum(Instance instance, Domains domains, Propagator propagator, ProofLog log)
{
    private const double FinestScale = 1L << 40;

    /// <summary>Keeps every partial sum within 64 bits, in whatever order a checker adds the terms.</summary>
    private const long LargestMagnitude = 1L << 61;

    private readonly List<WeightedRow> weighted = [];
    private readonly long[] sum = new long[domains.Lower.Length];
    private readonly long[] coefficients = new long[instance.Variables.Length];
    private readonly List<int> numbers = [];
    private readonly List<long> multipliers = [];
    private long bound;

    /// <summary>False refutes the node.</summary>
    public bool Apply(IRelaxation relaxation, Forecast forecast)
    {
        var margin = forecast.Slack < 0 ? -forecast.Slack : forecast.Reach - forecast.Slack;
        if (!(margin > 0))
            return true;
        weighted.Clear();
        relaxation.CollectMultipliers(weighted);
        weighted.RemoveAll(row => !(row.Multiplier > 0));
        var scale = Math.Ceiling(8 + (weighted.Count / (forecast.Slack < 0 ? 3 * margin : Math.Min(margin, 1))));
        for (var tries = 0; tries < 4 && scale <= FinestScale; tries++, scale *= 8 << (3 * tries))
        {
            if (!TrySum(scale, out var slack))
                return true;
            if (slack < 0 || (forecast.Slack >= 0 && domains.Tighten(Sum, slack)))
            {
                Log(scale);
                return slack >= 0;
            }

            if (forecast.Slack >= 0)
                break;
        }

        return true;
    }

    private Row Sum => new(instance.Variables, coefficients, bound);

    private static long Round(WeightedRow row, double scale) => checked((long)((row.Multiplier * scale) + 0.5));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySum(double scale, out long slack)
    {
        Array.Clear(sum);
        (bound, slack) = (0, 0);
        double total = 0;
        foreach (var row in weighted)
            total += ((row.Multiplier * scale) + 1) * (row.Clique?.Length + 1 ?? instance.Magnitude);
        if (!(total < LargestMagnitude))
            return false;
        foreach (var row in weighted)
        {
            var multiplier = Round(row, scale);
            if (row.Clique is not null)
                AddClique(row.Clique, multiplier);
            else if (multiplier > 0)
                AddRow(row.Number == RowPool.GoalRow ? propagator.GoalRow : instance.Pool[row.Number], multiplier);
        }

        for (var i = 0; i < coefficients.Length; i++)
            coefficients[i] = sum[instance.Variables[i]];
        slack = domains.Slack(Sum);
        return true;
    }

    private void AddRow(Row row, long multiplier)
    {
        bound = checked(bound + (multiplier * row.Bound));
        for (var i = 0; i < row.Length; i++)
            sum[row.Variables[i]] = checked(sum[row.Variables[i]] + (multiplier * row.Coefficients[i]));
    }

    private void AddClique(Literal[] clique, long multiplier)
    {
        bound = checked(bound + multiplier);
        foreach (var literal in clique)
        {
            sum[literal.Variable] = checked(sum[literal.Variable] + (literal.IsNegative ? -multiplier : multiplier));
            bound = checked(bound - (literal.IsNegative ? multiplier : 0));
        }
    }

    private void Log(double scale)
    {
        numbers.Clear();
        multipliers.Clear();
        foreach (var row in weighted)
        {
            var multiplier = Round(row, scale);
            if (multiplier == 0)
                continue;
            if (row.Clique is not null)
            {
                log.Clique(multiplier, row.Clique);
                continue;
            }

            numbers.Add(row.Number);
            multipliers.Add(multiplier);
        }

        CollectionsMarshal.AsSpan(numbers).Sort(CollectionsMarshal.AsSpan(multipliers));
        log.Sum(CollectionsMarshal.AsSpan(numbers), CollectionsMarshal.AsSpan(multipliers));
    }
}
