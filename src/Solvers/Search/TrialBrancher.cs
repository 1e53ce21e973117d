using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;

namespace Symbreak.Solvers.Search;

/// <summary>Enters a child and propagates, keeping nothing. Gives the weight of what became true; null if refuted.</summary>
internal delegate float? Trial(Fork fork, bool first, float[] weights);

/// <summary>
/// Chooses the fork where there is no bound to lower, as look-ahead SAT solvers do. A literal weighs as much as the open rows
/// that it tightens, the nearly tight ones most. While the takes still have symmetries, the heaviest variables of different
/// orbits are tried on both sides, since a ban may fix far more than its own literal or be refuted at once. Each choice costs
/// a scan of the rows.
/// </summary>
internal sealed class TrialBrancher(Instance instance, Domains domains, IBanPropagator bans, Trial trial)
{
    /// <summary>Each unit of slack divides a row's weight by this.</summary>
    private const float Decay = 3;

    /// <summary>With more slack a row weighs no less.</summary>
    private const int MostSlack = 24;

    private const int MostTrials = 6;

    /// <summary>A larger orbit makes a stronger ban. With a power much above this, takes scatter and constrain nothing.</summary>
    private const float OrbitPower = 0.3f;

    /// <summary>
    /// What the lightest candidate weighs, any would weigh without the takes. Discounting most of that favours the literals
    /// that share rows with them.
    /// </summary>
    private const float BaselineShare = 0.9f;

    /// <summary>How much it counts against a fork that its ban's literals weigh less than its take's.</summary>
    private const float BanPower = 0.2f;

    /// <summary>A take whose ban is refuted adds no subtree. It may still waste symmetry, so its worth is not infinite.</summary>
    private const float FreeTakeBonus = 1.5f;

    /// <summary>Ranks the variables that weigh on one side only.</summary>
    private const float OneSidedShare = 1e-3f;

    private static readonly float[] WeightBySlack =
        [.. Enumerable.Range(0, MostSlack + 1).Select(slack => MathF.Pow(Decay, -slack))];

    private readonly float[] weights = new float[domains.Truth.Length];
    private readonly List<(float Score, Literal Heavier)> candidates = [];
    private readonly HashSet<int> orbits = [];

    /// <summary>Null if no open row has any of the variables free.</summary>
    public Fork? Choose(int[] variables, bool isBranch)
    {
        Weigh();
        candidates.Clear();
        orbits.Clear();
        var isSymmetric = false;
        foreach (var variable in variables)
        {
            var literal = Literal.Of(variable, negative: false);
            var (present, absent) = (weights[literal.Code], weights[(!literal).Code]);
            if (domains.IsFixed(variable) || present + absent == 0)
                continue;
            var score = (present * absent) + (OneSidedShare * (present + absent));
            if (isBranch && !orbits.Add(Math.Min(bans.OrbitOf(literal), bans.OrbitOf(!literal))))
                isSymmetric = true;
            else
                candidates.Add((score, absent > present ? !literal : literal));
        }

        if (candidates.Count == 0)
            return null;
        if (!isSymmetric || candidates.Count == 1)
            return Fork.On(candidates.MaxBy(candidate => candidate.Score).Heavier, isBranch);
        var baseline = BaselineShare * candidates.Min(candidate => weights[candidate.Heavier.Code]);
        return candidates.OrderByDescending(candidate => candidate.Score).Take(MostTrials)
            .Select(candidate => Fork.On(candidate.Heavier, isBranch)).MaxBy(fork => Worth(fork, baseline));
    }

    private float Worth(Fork fork, float baseline)
    {
        if (trial(fork, first: true, weights) is not { } take)
            return float.PositiveInfinity;
        var orbit = bans.OrbitSize(fork.First);
        var banFactor = trial(fork, first: false, weights) is { } ban
            ? MathF.Pow(Math.Clamp(ban / (take * orbit), OneSidedShare, 1), BanPower)
            : FreeTakeBonus;
        return (take - baseline) * MathF.Pow(orbit, OrbitPower) * banFactor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh()
    {
        Array.Clear(weights);
        var (rows, truth) = (instance.LiteralRows, domains.Truth);
        foreach (var number in instance.Rows)
        {
            var terms = rows[number];
            float slack = rows.Capacities[number], open = 0;
            foreach (var term in terms)
            {
                // Truth is -1, 0 or 1, and these are 1 for "true" and for "free" without a jump.
                int value = truth[term.Code];
                slack -= ((value + 1) >> 1) * term.Weight;
                open += (~value & 1) * term.Weight;
            }

            if (open <= slack)
                continue;
            var weight = WeightBySlack[(int)Math.Clamp(slack, 0, MostSlack)];
            foreach (var term in terms)
                weights[term.Code] += weight;
        }
    }
}
