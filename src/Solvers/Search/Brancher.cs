using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Relaxations;

namespace Symbreak.Solvers.Search;

/// <summary>Solves a child's relaxation without keeping anything, and gives its gap; negative if it would be refuted.</summary>
internal delegate float Probe(Fork fork, bool first);

/// <summary>
/// Chooses the fork that promises the smallest tree. How far each side lowers the bound is predicted from look-ahead distances
/// and learnt pseudo-costs, and then measured for the best few candidates, one of each orbit under the takes (strong branching).
/// A <see cref="LaneProber"/> does that roughly, for more candidates the wider the gap. Near the root, where one choice shapes
/// the whole tree, each child is solved in full.
/// </summary>
internal sealed class Brancher
{
    /// <summary>A ban removes a whole orbit, but the relaxation makes up for most of each further literal.</summary>
    private const float OrbitPower = 0.4f;

    /// <summary>
    /// How many forks are solved in full near the root, and how many if that takes the simplex method. So few leave no room for
    /// outdone literals.
    /// </summary>
    private const int MostProbes = 12, MostDearProbes = 4;

    /// <summary>A value this close to 0 or 1 counts as whole.</summary>
    private const float Rounding = 0.03f;

    /// <summary>Scales the scores of whole and outdone values to below those of all others, and keeps their order.</summary>
    private const float WholeScore = 1e-20f;

    /// <summary>As shares of the gap: what a refuted child counts as having fallen, and the least that any does.</summary>
    private const float RefutedFall = 1.2f, LeastFall = 1e-3f;

    /// <summary>A node gets one more batch of lanes for each time that its gap holds this many usual gaps.</summary>
    private const float GapsPerBatch = 1.5f;

    /// <summary>A take that leaves less than this share of the gap is as good as refuted.</summary>
    private const float TrivialShare = 0.05f;

    /// <summary>Cheap bans are sought only among so few orbits.</summary>
    private const int FewOrbits = 16;

    private const int MostBatches = 4;

    /// <summary>The steps of the proximal method in the lanes, and how many more for each further batch.</summary>
    private const int LaneSteps = 6, MoreSteps = 4;

    /// <summary>Among more rows, a child breaks so many that the lanes do not hold that their estimates mislead.</summary>
    private const int MostRowsForLanes = 100_000;

    /// <summary>The usual gap is the mean over about this many of the latest forks.</summary>
    private const int GapMemory = 1000;

    private readonly Instance instance;
    private readonly Domains domains;
    private readonly LookAhead lookAhead;
    private readonly IBanPropagator bans;
    private readonly Probe probe;
    private readonly PseudoCosts costs;
    private readonly LaneProber? lanes;
    private readonly List<Candidate> candidates = [];
    private readonly Fork[] shortlist;
    private readonly int[] listedOrbits;
    private readonly bool isDear;
    private float usualGap;
    private int gapsSeen;
    private bool seeksCheapBans;

    public Brancher(
        Instance instance, Domains domains, LookAhead lookAhead, IBanPropagator bans,
        Probe probe, Peek peek, ChildBounds? children)
    {
        this.instance = instance;
        this.domains = domains;
        this.lookAhead = lookAhead;
        this.bans = bans;
        this.probe = probe;
        costs = new PseudoCosts(instance);
        isDear = children is null;
        seeksCheapBans = instance.Rows.Length > MostRowsForLanes;
        lanes = children is null || instance.Rows.Length > MostRowsForLanes ? null : new LaneProber(children, peek, costs);
        shortlist = new Fork[Math.Max(MostProbes, MostBatches * LaneProber.ForksPerBatch)];
        listedOrbits = new int[shortlist.Length];
    }

    /// <summary>Null when every variable is fixed. The caller must fork on the result next.</summary>
    /// <param name="branchable">If any of these is free, the fork is on one, and a Branch if <paramref name="branches"/>.</param>
    /// <param name="gap">How far the bound must fall to refute the node; infinite if the relaxation cannot say.</param>
    /// <param name="absent">Whether takes are of sets being absent.</param>
    public Fork? Choose(int[] branchable, bool branches, float[] point, float gap, bool absent, bool nearRoot)
    {
        lookAhead.Load(point);
        var probes = nearRoot && gap > 1;
        if (probes && seeksCheapBans && branches && float.IsFinite(gap) && CheapBan(branchable, point, gap, absent) is { } cheap)
            return cheap;
        if (Best(branchable, point, gap, absent, branches, keepsOutdone: probes && !isDear) is not { } predicted)
            return Best(instance.Variables, point, gap, absent: false, isBranch: false, keepsOutdone: true) ?? SplitWidest(point);
        if (candidates.Count < 2 || !float.IsFinite(gap))
            return predicted;
        if (probes)
            return Strongest(Shortlist(isDear ? MostDearProbes : MostProbes, branches), gap);
        if (lanes is null)
            return predicted;

        gapsSeen = Math.Min(gapsSeen + 1, GapMemory);
        usualGap += (gap - usualGap) / gapsSeen;
        var batches = 1;
        while (batches < MostBatches && (nearRoot || gap > batches * GapsPerBatch * usualGap))
            batches++;
        var forks = Shortlist(batches * LaneProber.ForksPerBatch, branches);
        return forks.Length > 1 ? lanes.Best(forks, LaneSteps + ((batches - 1) * MoreSteps)) : predicted;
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
    /// A take that the relaxation has no use for scores nothing, since its ban would not lower the bound. But if it is as good
    /// as refuted, one ban near the root spares one in each of many subtrees. The search for these ends when it first fails.
    /// </summary>
    private Fork? CheapBan(int[] variables, float[] point, float gap, bool absent)
    {
        List<int> orbits = [];
        List<Literal> takes = [];
        foreach (var variable in variables)
        {
            var take = Literal.Of(variable, absent);
            if (orbits.Count > FewOrbits || domains.IsFixed(variable) || orbits.Contains(bans.OrbitOf(take)))
                continue;
            orbits.Add(bans.OrbitOf(take));
            if ((absent ? 1 - point[variable] : point[variable]) < 1 - Rounding)
                takes.Add(take);
        }

        foreach (var take in orbits.Count > FewOrbits ? [] : takes)
        {
            if (probe(Fork.On(take, true), first: true) < TrivialShare * gap)
                return Fork.On(take, true);
        }

        seeksCheapBans = false;
        return null;
    }

    private static bool IsFractional(float value) => value is > Rounding and < 1 - Rounding;

    /// <summary>Gives the fork with the best prediction, and lists the candidates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Fork? Best(int[] variables, float[] point, float gap, bool absent, bool isBranch, bool keepsOutdone)
    {
        candidates.Clear();
        foreach (var variable in variables)
        {
            if (IsFractional(point[variable]) && !domains.IsFixed(variable))
                lookAhead.AddRival(Literal.Of(variable, absent));
        }

        var (best, bestScore, bestOutlook) = (-1, -1f, default(Outlook?));
        foreach (var variable in variables)
        {
            if (domains.IsFixed(variable) || !domains.IsBinary(variable))
                continue;
            var take = Literal.Of(variable, absent);
            var value = absent ? 1 - point[variable] : point[variable];
            var score = (IsFractional(value) ? 1 + value : value) * WholeScore;
            Outlook? outlook = null;
            if (IsFractional(value) && (keepsOutdone || !lookAhead.IsOutdone(take)))
            {
                outlook = Predict(take, gap, isBranch ? bans.OrbitSize(take) : 1);
                score = outlook.Value.Score;
                candidates.Add(new Candidate(take, score, outlook.Value));
            }

            if (score > bestScore || float.IsNaN(score))
                (best, bestScore, bestOutlook) = (variable, score, outlook);
        }

        return best < 0 ? null : Fork.On(Literal.Of(best, absent), isBranch) with { Outlook = bestOutlook };
    }

    private Outlook Predict(Literal take, float gap, float orbitSize)
    {
        var first = lookAhead.Distance(take);
        var second = lookAhead.Distance(!take) * (orbitSize > 1 ? MathF.Pow(orbitSize, OrbitPower) : 1);
        return new Outlook(gap, first, second)
        {
            FirstFall = costs.Predict(take, first),
            SecondFall = costs.Predict(!take, second),
        };
    }

    /// <summary>Takes out the best candidates, one of each orbit.</summary>
    private ReadOnlySpan<Fork> Shortlist(int most, bool isBranch)
    {
        var count = 0;
        for (var left = CollectionsMarshal.AsSpan(candidates); count < most && !left.IsEmpty; left = left[..^1])
        {
            var best = 0;
            for (var i = 1; i < left.Length; i++)
                best = left[i].Score > left[best].Score ? i : best;
            var (take, _, outlook) = left[best];
            left[best] = left[^1];
            listedOrbits[count] = isBranch ? bans.OrbitOf(take) : take.Code;
            if (!listedOrbits.AsSpan(0, count).Contains(listedOrbits[count]))
                shortlist[count++] = Fork.On(take, isBranch) with { Outlook = outlook };
        }

        return shortlist.AsSpan(0, count);
    }

    private Fork Strongest(ReadOnlySpan<Fork> forks, float gap)
    {
        if (forks.Length == 1)
            return forks[0];
        var (best, bestScore) = (forks[0], -1f);
        foreach (var fork in forks)
        {
            var outlook = fork.Outlook!.Value with { FirstFall = Fall(fork, true), SecondFall = Fall(fork, false) };
            if (outlook.Score > bestScore)
                (best, bestScore) = (fork with { Outlook = outlook }, outlook.Score);
        }

        return best;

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

    private readonly record struct Candidate(Literal Take, float Score, Outlook Outlook);
}
