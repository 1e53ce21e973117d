using Symbreak.Problems.Grounding;
using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Tests;

/// <summary>Compares a model with the evaluator, by searching for values of the auxiliary variables.</summary>
internal static class Completions
{
    /// <summary>
    /// On random values of the declared variables, the rows can be met exactly when the source holds, and the best that the
    /// objective can then be is its true value. Both kinds of loop give the model, and it is closed under the symmetries.
    /// </summary>
    /// <returns>How many of the trials met the source.</returns>
    public static int AssertFaithful(ParsedProblem parsed, int trials, Random random)
    {
        var model = Grounder.Ground(parsed);
        var sparse = Grounder.Ground(parsed, new Scope(parsed.Ground) { IsSparse = true, FewPoints = 0 });
        Assert.Equal(GroundingTests.Fingerprint(model), GroundingTests.Fingerprint(sparse));
        ModelChecks.AssertInvariant(model);

        var evaluator = new Evaluator(parsed, [], []);
        var numbers = parsed.Numbers.SelectMany(evaluator.IndicesOf, evaluator.BoundsOf);
        var declared = model.Variables.Where(variable => variable.Kind == VariableKind.Member).Select(_ => (Low: 0L, High: 1L))
            .Concat(numbers.Select(bounds => (Low: (long)bounds.Lower, High: (long)bounds.Upper))).ToList();
        var met = 0;
        for (var trial = 0; trial < trials; trial++)
        {
            var density = trial == 0 ? 0 : random.NextDouble();
            long[] values = [.. declared.Select(x => random.NextDouble() < density ? Raised(x.Low, x.High) : x.Low)];
            var padded = new Solution([.. values, .. new long[model.Variables.Length - values.Length]]);
            var truth = Evaluator.Evaluate(parsed, model, padded);
            Assert.Equal(truth.Satisfied, CanComplete(model, values, truth.Value));
            if (truth.Value is { } value)
                Assert.False(CanComplete(model, values, value + (parsed.Maximize ? 1 : -1)));
            met += truth.Satisfied ? 1 : 0;
        }

        return met;

        long Raised(long low, long high) => Math.Min(random.NextInt64(low, high) + 1, high);
    }

    /// <param name="values">Those of the first variables.</param>
    /// <param name="target">A value that the objective must reach.</param>
    public static bool CanComplete(Model model, long[] values, long? target)
    {
        var rows = Enumerable.Range(0, model.Rows.Count)
            .Select(r => (model.Rows[r].Variables.ToArray(), model.Rows[r].Coefficients.ToArray(), model.Rows[r].Bound)).ToList();
        if (target is not null && model.Objective is { } goal && (goal.Maximize ? -1 : 1) is var sign)
            rows.Add(([.. goal.Variables], [.. goal.Coefficients.Select(c => sign * c)], sign * (target.Value - goal.Constant)));
        long[] lower = [.. model.Variables.Select((x, v) => v < values.Length ? Math.Max(x.Lower, values[v]) : x.Lower)];
        long[] upper = [.. model.Variables.Select((x, v) => v < values.Length ? Math.Min(x.Upper, values[v]) : x.Upper)];
        return lower.Zip(upper).All(pair => pair.First <= pair.Second) && Search(rows, lower, upper);
    }

    private static bool Search(List<(int[] Variables, long[] Coefficients, long Bound)> rows, long[] lower, long[] upper)
    {
        var (open, shortest) = (-1, int.MaxValue);
        var prefersLow = false;
        for (var changed = true; changed;)
        {
            (changed, open, shortest) = (false, -1, int.MaxValue);
            foreach (var (variables, coefficients, bound) in rows)
            {
                var (slack, spread, free, last) = (bound, 0L, 0, 0);
                for (var i = 0; i < variables.Length; i++)
                    slack -= coefficients[i] * (coefficients[i] > 0 ? lower : upper)[variables[i]];
                if (slack < 0)
                    return false;
                for (var i = 0; i < variables.Length; i++)
                {
                    var (v, size) = (variables[i], Math.Abs(coefficients[i]));
                    var excess = upper[v] - lower[v] - (slack / size);
                    changed |= excess > 0;
                    if (excess > 0 && coefficients[i] > 0)
                        upper[v] -= excess;
                    else if (excess > 0)
                        lower[v] += excess;
                    spread += size * (upper[v] - lower[v]);
                    if (upper[v] > lower[v])
                        (free, last) = (free + 1, i);
                }

                if (spread > slack && free < shortest)
                    (open, shortest, prefersLow) = (variables[last], free, coefficients[last] > 0);
            }
        }

        if (open < 0)
            return true;
        var middle = Arithmetic.FloorDivide(lower[open] + upper[open], 2);
        return Half(prefersLow) || Half(!prefersLow);

        bool Half(bool isLow)
        {
            long[] least = [.. lower], greatest = [.. upper];
            (least[open], greatest[open]) = isLow ? (lower[open], middle) : (middle + 1, upper[open]);
            return Search(rows, least, greatest);
        }
    }
}
