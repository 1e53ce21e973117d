using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Relaxations;

namespace Symbreak.Solvers.Search;

/// <summary>
/// The search's one current node. It moves down by forks and back by marks, and logs what it infers on the way.
/// </summary>
internal sealed class SearchNode : IDisposable
{
    /// <summary>With more rows, probing children is so dear that only the first take is worth it.</summary>
    private const int ManyRows = 100_000;

    private readonly Instance instance;
    private readonly SearchSettings settings;
    private readonly Domains domains;
    private readonly ConflictGraph conflicts;
    private readonly Propagator propagator;
    private readonly BanPropagator bans;
    private readonly IRelaxation relaxation;
    private readonly ExactSum exact;
    private readonly Brancher brancher;
    private readonly long[] rounded;
    private readonly ProofLog log;
    private (Fork Fork, bool First)? arrival;
    private int suspectRow;
    private bool refuted;
    private bool? branchOnAbsence;

    public SearchNode(Instance instance, SearchSettings settings, ProofLog log)
    {
        (this.instance, this.settings, this.log) = (instance, settings, log);
        domains = new Domains(instance.Model);
        conflicts = new ConflictGraph(domains.Lower.Length);
        propagator = new Propagator(instance, domains, conflicts, log);
        bans = new BanPropagator(instance, domains, log, settings.MostEmbeddings);
        relaxation = settings.UsesHighs(instance)
            ? new HighsRelaxation(instance, domains)
            : new ProximalRelaxation(instance, domains, conflicts);
        exact = new ExactSum(instance, domains, propagator, log);
        var lookAhead = new LookAhead(instance, domains, conflicts, bans);
        brancher = new Brancher(instance, domains, lookAhead, Probe, settings.UseSymmetry);
        rounded = [.. domains.Lower];
    }

    /// <summary>The least gain of interest, once there is an incumbent.</summary>
    public long? Target { get => propagator.Target; set => propagator.Target = value; }

    /// <summary>After <see cref="Prune"/> has failed, how far the bound is from refuting the node.</summary>
    public float Gap { get; private set; }

    public int Takes => bans.Path.Count(decision => decision.Taken);

    public bool FamilyIsFixed => Array.TrueForAll(instance.Members, domains.IsFixed);

    /// <summary>Moves from the untouched root to an open node that <see cref="Describe"/> gave.</summary>
    public void Resume(Subproblem subproblem)
    {
        arrival = null;
        BoundsSnapshot.Restore(subproblem.State, domains);
        refuted = !propagator.Start() || !subproblem.Node.Path.All(decision => bans.Add(decision) && bans.Run());
        if (subproblem.Node.Depth > 0)
            branchOnAbsence = subproblem.Node.Path[0].Absent;
    }

    public Subproblem Describe(Fork? secondChildOf)
    {
        var path = bans.Path.ToList();
        if (secondChildOf is { } fork)
        {
            fork.Enter(domains, first: false);
            if (fork.IsBranch)
                path.Add(DecisionOf(fork, taken: false));
        }

        return new Subproblem(new Node([.. path]), BoundsSnapshot.Take(domains));
    }

    public void Enter(Fork fork, bool first)
    {
        arrival = (fork, first);
        fork.Enter(domains, first);
        refuted = fork.IsBranch && !bans.Add(DecisionOf(fork, first));
    }

    /// <summary>Call when propagation has settled. Marks are returned to once each, the latest first.</summary>
    public Mark Remember()
    {
        relaxation.Push();
        return new Mark(domains.Trail.Count, conflicts.EdgeCount, bans.Here);
    }

    public void Return(Mark mark)
    {
        relaxation.Pop();
        bans.Undo(mark.Bans);
        propagator.Undo(mark.Trail);
        conflicts.Undo(mark.Edges);
        domains.Undo(mark.Trail);
    }

    /// <summary>The rule Prune: propagates, bounds and fixes by reduced cost. True if that refutes the node.</summary>
    public bool Prune()
    {
        if (refuted || !Propagate())
            return true;
        for (var round = 0; round < 3; round++)
        {
            var before = domains.Trail.Count;
            var forecast = relaxation.Solve(Target);
            Gap = Math.Max(forecast.Gap, 0);
            if (arrival is var (fork, first))
                brancher.Observe(fork, first, forecast.Gap);
            arrival = null;
            if (!exact.Apply(relaxation, forecast))
                return true;
            var fixedByCost = domains.Trail.Count;
            if (fixedByCost == before)
                break;
            if (!Propagate())
                return true;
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

        return !(gain < Target) && instance.Admits(rounded, ref suspectRow) ? new Solution([.. rounded]) : null;
    }

    /// <summary>Null when every variable is fixed.</summary>
    public Fork? ChooseFork()
    {
        if (settings.Prescribed?.Choose(instance.Ground, new Node([.. bans.Path]), FreeSets()) is { } set)
        {
            branchOnAbsence = false;
            return Fork.On(Literal.Of(instance.Model.VariableOf(set), negative: false), settings.UseSymmetry);
        }

        // Takes are what breaks symmetry and bans what they rule out, so the rarer of presence and absence should be taken.
        branchOnAbsence ??= instance.Objective is not null && MeanOfFreeSets() > 0.6f;
        var nearRoot = settings.UseSymmetry && bans.Path.Count < 20 && Takes < (instance.Rows.Length > ManyRows ? 1 : 3);
        return brancher.Choose(relaxation.Point, Gap, branchOnAbsence.Value, nearRoot);
    }

    public void Dispose() => relaxation.Dispose();

    private List<Subset> FreeSets() => [.. instance.Members.Where(v => !domains.IsFixed(v)).Select(instance.SetOf)];

    private float MeanOfFreeSets() =>
        instance.Members.Where(v => !domains.IsFixed(v)).Select(v => relaxation.Point[v]).DefaultIfEmpty().Average();

    private float Probe(Fork fork, bool first)
    {
        var (length, mark) = (log.Mark(), Remember());
        Enter(fork, first);
        var left = refuted || !Propagate() ? float.NegativeInfinity : relaxation.Solve(Target).Gap;
        Return(mark);
        log.Truncate(length);
        return left;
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

        return distance > 0.5f;
    }

    private Decision DecisionOf(Fork fork, bool taken) => new(instance.SetOf(fork.First.Variable), taken, fork.First.IsNegative);

    internal readonly record struct Mark(int Trail, int Edges, BanPropagator.Mark Bans);
}
