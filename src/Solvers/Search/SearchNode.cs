using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Relaxations;

namespace Symbreak.Solvers.Search;

/// <summary>
/// The search's one current node. It moves down by forks and back by marks, and logs what it infers on the way.
/// </summary>
internal sealed class SearchNode : IDisposable
{
    /// <summary>How often the relaxation is solved again after its own fixings have led to more.</summary>
    private const int MostRounds = 3;

    /// <summary>Fixings that move the point less than this in all are not worth another round.</summary>
    private const float LeastMove = 0.5f;

    private readonly Instance instance;
    private readonly SearchSettings settings;
    private readonly Domains domains;
    private readonly ConflictGraph conflicts;
    private readonly Propagator propagator;
    private readonly IBanPropagator bans;
    private readonly IRelaxation relaxation;
    private readonly ExactSum exact;
    private readonly Brancher brancher;
    private readonly ForkChooser chooser;
    private readonly long[] rounded;
    private readonly ProofLog log;
    private (Fork Fork, bool First)? arrival;
    private int suspectRow;
    private bool refuted;
    private bool isBelowSplit;

    public SearchNode(Instance instance, SearchSettings settings, ProofLog log)
    {
        this.instance = instance;
        this.settings = settings;
        this.log = log;
        domains = new Domains(instance.Model);
        conflicts = new ConflictGraph(domains.Lower.Length);
        propagator = new Propagator(instance, domains, conflicts, log);
        bans = instance.Group is PointGroup points
            ? new PointBans(instance.Model, points.Ground, domains, log, settings.MostEmbeddings)
            : new LiteralBans(
                ((LiteralGroup)instance.Group).Chain, domains, log, settings.MostCopies(instance, instance.HasBound));
        relaxation = settings.UsesHighs(instance)
            ? new HighsRelaxation(instance, domains)
            : new ProximalRelaxation(instance, domains, conflicts);
        exact = new ExactSum(instance, domains, propagator, log);
        var lookAhead = new LookAhead(instance, domains, conflicts);
        brancher = new Brancher(instance, domains, lookAhead, bans, Probe, Peek, relaxation.Children);
        chooser = new ForkChooser(instance, settings, domains, bans, brancher, new TrialBrancher(instance, domains, bans, Try));
        rounded = [.. domains.Lower];
    }

    /// <summary>The least gain of interest, once there is an incumbent.</summary>
    public long? Target { get => propagator.Target; set => propagator.Target = value; }

    /// <summary>Cuts relaxations short. The node in hand then gets a weaker bound and a hasty fork, both still valid.</summary>
    public CancellationToken Stopping { get; set; }

    /// <summary>After <see cref="Prune"/> has failed, how far the bound is from refuting the node.</summary>
    public float Gap { get; private set; }

    /// <summary>How many nodes the relaxation has refuted.</summary>
    public long RefutedByBound { get; private set; }

    public long RefutedByPropagation { get; private set; }

    public int Takes => bans.Path.Count(choice => choice.Taken);

    public bool FamilyIsFixed => Array.TrueForAll(instance.Members, domains.IsFixed);

    /// <summary>Whether a solution with this gain is of interest, as any is before there is an incumbent.</summary>
    public bool MeetsTarget(long gain) => Target is not { } target || gain >= target;

    /// <summary>Moves from the untouched root to an open node that <see cref="Describe"/> gave.</summary>
    public void Resume(Subproblem subproblem)
    {
        arrival = null;
        isBelowSplit = BoundsSnapshot.Restore(subproblem.State, domains) ?? FamilyIsFixed;
        var path = subproblem.Node.Path.Select(step => Choice.Of(step, instance.Model));
        refuted = !propagator.Start() || !bans.Replay(path);
        chooser.Follow(subproblem.Node);
    }

    public Subproblem Describe(Fork? secondChildOf)
    {
        var path = bans.Path.ToList();
        if (secondChildOf is { } fork)
        {
            fork.Enter(domains, first: false);
            if (fork.IsBranch)
                path.Add(new Choice(fork.First, Taken: false));
        }

        var state = BoundsSnapshot.Take(domains, isBelowSplit || secondChildOf is { IsBranch: false }, Method.Bounding);
        return new Subproblem(Choice.NodeOf(path, instance.Model), state);
    }

    public void Enter(Fork fork, bool first)
    {
        arrival = (fork, first);
        fork.Enter(domains, first);
        isBelowSplit = !fork.IsBranch;
        refuted = fork.IsBranch && !bans.Add(new Choice(fork.First, first));
    }

    /// <summary>Call when propagation has settled. Marks are returned to once each, the latest first.</summary>
    public Mark Remember()
    {
        relaxation.Push();
        return new Mark(domains.Trail.Count, conflicts.EdgeCount, bans.Here, isBelowSplit);
    }

    public void Return(Mark mark)
    {
        relaxation.Pop();
        isBelowSplit = mark.IsBelowSplit;
        bans.Undo(mark.Bans);
        propagator.Undo(mark.Trail);
        conflicts.Undo(mark.Edges);
        domains.Undo(mark.Trail);
    }

    /// <summary>The rule Prune: propagates, bounds and fixes by reduced cost. True if that refutes the node.</summary>
    public bool Prune()
    {
        if (refuted || !Propagate())
        {
            RefutedByPropagation++;
            return true;
        }

        for (var round = 0; round < MostRounds; round++)
        {
            var before = domains.Trail.Count;
            var forecast = relaxation.Solve(Target, Stopping);
            Gap = Math.Max(forecast.Gap, 0);
            if (arrival is var (fork, first))
                brancher.Observe(fork, first, forecast.Gap);
            arrival = null;
            if (!exact.Apply(relaxation, forecast))
            {
                RefutedByBound++;
                return true;
            }

            var fixedByCost = domains.Trail.Count;
            if (fixedByCost == before)
                break;
            if (!Propagate())
            {
                RefutedByPropagation++;
                return true;
            }

            if (!MovedFromPoint(fixedByCost))
                break;
        }

        return false;
    }

    /// <summary>The relaxation's point rounded, if that is a solution of the instance that meets the target.</summary>
    public Solution? Round()
    {
        long gain = 0;
        foreach (var variable in instance.Variables)
        {
            rounded[variable] =
                Math.Clamp((long)MathF.Round(relaxation.Point[variable]), domains.Lower[variable], domains.Upper[variable]);
            gain += instance.Gains[variable] * rounded[variable];
        }

        return MeetsTarget(gain) && instance.Admits(rounded, ref suspectRow) ? new Solution([.. rounded]) : null;
    }

    /// <summary>
    /// Refutes the node by a lemma's row, if one does that alone. Propagation leaves those rows out, and in a part of the model
    /// they need not follow from the others.
    /// </summary>
    public bool BreaksLemma()
    {
        var broken = Array.FindIndex(instance.Rows, row => instance.Pool.IsLemma(row) && domains.Slack(instance.Pool[row]) < 0);
        if (broken >= 0)
            log.Propagate(instance.Rows[broken]);
        return broken >= 0;
    }

    /// <summary>Null when every variable is fixed.</summary>
    public Fork? ChooseFork() => chooser.Choose(settings.UseSymmetry && !isBelowSplit, relaxation.Point, Gap);

    public void Dispose() => relaxation.Dispose();

    private float Probe(Fork fork, bool first)
    {
        if (Stopping.IsCancellationRequested)
            return Gap;
        var (length, mark) = (log.Mark(), Remember());
        Enter(fork, first);
        var left = refuted || !Propagate() ? float.NegativeInfinity : relaxation.Solve(Target, Stopping).Gap;
        Return(mark);
        log.Truncate(length);
        return left;
    }

    private bool Peek(Fork fork, bool first, Action look)
    {
        var (length, mark) = (log.Mark(), Remember());
        Enter(fork, first);
        var survives = !refuted && Propagate();
        if (survives)
            look();
        Return(mark);
        log.Truncate(length);
        return survives;
    }

    private float? Try(Fork fork, bool first, float[] weights)
    {
        var (length, mark) = (log.Mark(), Remember());
        Enter(fork, first);
        float? weight = refuted || !Propagate() ? null : 0;
        for (var i = mark.Trail; i < domains.Trail.Count; i++)
            weight += weights[domains.Trail[i].Bound.Code];
        Return(mark);
        log.Truncate(length);
        return weight;
    }

    private bool Propagate()
    {
        do
        {
            if (!propagator.Run() || !bans.Run())
                return false;
        }
        while (!propagator.IsSettled);
        return true;
    }

    private bool MovedFromPoint(int trailStart)
    {
        float distance = 0;
        for (var i = trailStart; i < domains.Trail.Count; i++)
        {
            var variable = domains.Trail[i].Bound.Variable;
            var value = relaxation.Point[variable];
            distance += Math.Abs(value - Math.Clamp(value, domains.Lower[variable], domains.Upper[variable]));
        }

        return distance > LeastMove;
    }

    internal readonly record struct Mark(int Trail, int Edges, BanMark Bans, bool IsBelowSplit);
}
