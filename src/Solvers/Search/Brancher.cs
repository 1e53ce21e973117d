using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;

namespace Symbreak.Solvers.Search;

/// <summary>Solves a child's relaxation without keeping anything, and gives its gap; negative if it would be refuted.</summary>
internal delegate float Probe(Fork fork, bool first);

/// <summary>
/// Chooses the fork that promises the smallest tree. How far each side lowers the bound is predicted from look-ahead
/// distances and learnt pseudo-costs. Near the root, where one choice shapes the whole tree and the pseudo-costs know
/// least, the best candidate of each orbit under the takes is probed (strong branching).
/// </summary>
internal sealed class Brancher(Instance instance, Domains domains, LookAhead lookAhead, IBanPropagator bans, Probe probe)
{
    /// <summary>The weight of the ban's fall in a fork's score, where the take's is 1.</summary>
    private const float BanPower = 0.33f;

    /// <summary>A ban removes a whole orbit, but the relaxation makes up for most of each further literal.</summary>
    private const float OrbitPower = 0.4f;

    private const int MostProbes = 12;

    /// <summary>A value this close to 0 or 1 counts as whole.</summary>
    private const float Rounding = 0.03f;

    /// <summary>Scales the scores of whole values to below those of all others, and keeps their order.</summary>
    private const float WholeScore = 1e-20f;

    /// <summary>Keeps a gap of nothing from making all falls equally worthless.</summary>
    private const float LeastGap = 0.1f;

    /// <summary>As shares of the gap: what a refuted child counts as having fallen, and the least that any does.</summary>
    private const float RefutedFall = 1.2f, LeastFall = 1e-3f;

    private readonly PseudoCosts costs = new(instance);
    private readonly List<(float Score, Fork Fork)> candidates = [];

    /// <summary>Null when every variable is fixed.</summary>
    /// <param name="branchable">If any of these is free, the fork is on one, and a Branch if <paramref name="branches"/>.</param>
    /// <param name="gap">How far the bound must fall to refute the node; infinite if the relaxation cannot say.</param>
    /// <param name="absent">Whether takes are of sets being absent.</param>
    public Fork? Choose(int[] branchable, bool branches, float[] point, float gap, bool absent, bool nearRoot)
    {
        lookAhead.Load(point);
        if (Best(branchable, point, gap, absent, branches) is not { } member)
            return Best(instance.Variables, point, gap, absent: false, isBranch: false) ?? SplitWidest(point);
        return nearRoot && gap is > 1 and < float.PositiveInfinity && candidates.Count > 1 ? Strongest(gap) : member;
    }

    /// <summary>Reports the gap that a child turned out to have.</summary>
    public void Observe(Fork fork, bool first, float gap)
    {
        if (fork.Outlook is not { } outlook)
            return;
        var (side, distance) = first ? (fork.First, outlook.FirstDistance) : (!fork.First, outlook.SecondDistance);
        costs.Observe(side, distance, outlook.Gap - gap, atLeast: gap < 0);
    }

    /// <summary>
    /// A run of bans leaves a take behind at each step, so it is the takes' subtrees that add up, and their fall weighs most.
    /// A fall past the gap is wasted, so falls count for less as they near it.
    /// </summary>
    private static float Score(Outlook outlook)
    {
        var (take, ban, limit) = (outlook.FirstFall, outlook.SecondFall, 2 * (outlook.Gap + LeastGap));
        return take / (1 + (take / limit)) * MathF.Pow(ban / (1 + (ban / limit)), BanPower);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Fork? Best(int[] variables, float[] point, float gap, bool absent, bool isBranch)
    {
        candidates.Clear();
        (float Score, Fork? Fork) best = (-1, null);
        foreach (var variable in variables)
        {
            if (domains.IsFixed(variable) || !domains.IsBinary(variable))
                continue;
            var take = Literal.Of(variable, absent);
            var value = absent ? 1 - point[variable] : point[variable];
            var (fork, score) = (Fork.On(take, isBranch), value * WholeScore);
            if (value is > Rounding and < 1 - Rounding)
            {
                var copies = isBranch ? MathF.Pow(bans.OrbitSize(take), OrbitPower) : 1;
                var (first, second) = (lookAhead.Distance(take), lookAhead.Distance(!take) * copies);
                var outlook = new Outlook(gap, first, second)
                {
                    FirstFall = costs.Predict(take, first),
                    SecondFall = costs.Predict(!take, second),
                };
                (fork, score) = (fork with { Outlook = outlook }, Score(outlook));
                candidates.Add((score, fork));
            }

            if (score > best.Score || float.IsNaN(score))
                best = (score, fork);
        }

        return best.Fork;
    }

    private Fork Strongest(float gap)
    {
        return candidates.OrderByDescending(candidate => candidate.Score).Select(candidate => candidate.Fork)
            .DistinctBy(fork => bans.OrbitOf(fork.First)).Take(MostProbes)
            .Select(fork =>
                fork with { Outlook = fork.Outlook!.Value with { FirstFall = Fall(fork, true), SecondFall = Fall(fork, false) } })
            .MaxBy(fork => Score(fork.Outlook!.Value));

        float Fall(Fork fork, bool first)
        {
            var left = probe(fork, first);
            Observe(fork, first, left);
            return left < 0 ? RefutedFall * gap : Math.Max(gap - left, LeastFall * gap);
        }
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
