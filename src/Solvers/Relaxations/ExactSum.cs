using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Turns a relaxation's multipliers into a proof step. Every variable is bounded, so any non-negative multipliers give a
/// valid row; these are scaled, rounded and summed in checked integers, and the sum is propagated like any other row.
/// That one step both refutes nodes and fixes variables by reduced cost. The coarsest scale that works is used, which
/// keeps the certificate small; for a refutation, the relaxation may offer <see cref="WholeMultipliers"/> first.
/// If none works, the search just branches.
/// </summary>
internal sealed class ExactSum(Instance instance, Domains domains, Propagator propagator, ProofLog log)
{
    private const double FinestScale = 1L << 40;

    /// <summary>Keeps every partial sum within 64 bits, in whatever order a checker adds the terms.</summary>
    private const long LargestMagnitude = 1L << 61;

    /// <summary>Rows are put in order by a bitmap while it has at most this many words for each of them.</summary>
    private const int MostWordsPerRow = 4;

    private readonly List<WeightedRow> weighted = [];
    private readonly long[] sum = new long[domains.Lower.Length];
    private readonly long[] coefficients = new long[instance.Variables.Length];
    private readonly List<int> numbers = [];
    private readonly List<long> multipliers = [];
    private ulong[] cited = [];
    private long[] factorOf = [];
    private long bound;

    /// <summary>False refutes the node.</summary>
    public bool Apply(IRelaxation relaxation, Forecast forecast)
    {
        var margin = forecast.Slack < 0 ? -forecast.Slack : forecast.Reach - forecast.Slack;
        if (!(margin > 0))
            return true;
        weighted.Clear();
        if (forecast.Slack < 0 && relaxation.CollectWholeRefutation(margin, weighted) && TrySum(1, out var left) && left < 0)
        {
            Log(1);
            return false;
        }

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
        foreach (ref var row in CollectionsMarshal.AsSpan(weighted))
            total += ((row.Multiplier * scale) + 1) * (row.Clique?.Length + 1 ?? instance.Magnitude);
        if (!(total < LargestMagnitude))
            return false;
        foreach (ref var row in CollectionsMarshal.AsSpan(weighted))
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(Row row, long multiplier)
    {
        bound = checked(bound + (multiplier * row.Bound));
        var total = sum;
        var variables = row.Variables;
        var weights = row.Coefficients;
        for (var i = 0; i < variables.Length; i++)
            total[variables[i]] = checked(total[variables[i]] + (multiplier * weights[i]));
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
        foreach (ref var row in CollectionsMarshal.AsSpan(weighted))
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

        var rows = CollectionsMarshal.AsSpan(numbers);
        var factors = CollectionsMarshal.AsSpan(multipliers);
        var count = rows.Length;
        if (instance.Pool.End / 64 <= MostWordsPerRow * count)
            count = SortByBitmap(rows, factors);
        else
            rows.Sort(factors);
        log.Sum(rows[..count], factors[..count]);
    }

    /// <summary>Gives the number of rows that are left once repeats are added up.</summary>
    private int SortByBitmap(Span<int> rows, Span<long> factors)
    {
        var words = (instance.Pool.End / 64) + 1;
        if (cited.Length < words)
        {
            cited = new ulong[words];
            factorOf = new long[64 * words];
        }

        for (var i = 0; i < rows.Length; i++)
        {
            var isRepeat = (cited[rows[i] >> 6] & (1UL << rows[i])) != 0;
            cited[rows[i] >> 6] |= 1UL << rows[i];
            factorOf[rows[i]] = checked(factors[i] + (isRepeat ? factorOf[rows[i]] : 0));
        }

        var next = 0;
        for (var word = 0; word < words; cited[word++] = 0)
        {
            for (var rest = cited[word]; rest != 0; rest &= rest - 1, next++)
            {
                rows[next] = (64 * word) + BitOperations.TrailingZeroCount(rest);
                factors[next] = factorOf[rows[next]];
            }
        }

        return next;
    }
}
