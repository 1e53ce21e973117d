using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Learning;

/// <summary>
/// The search for problems on which the linear bound is weak. At each node the <see cref="Learner"/> has some conflicts in which
/// to refute it, and failing that there is a fork. It has few while the takes leave symmetries for a Branch to use, and many
/// afterwards, when forks serve only to share the work. An enumeration forks until the first family is fixed.
/// </summary>
internal sealed class LearningSearch : ISubtreeSearch
{
    /// <summary>In numbers held for the proof: about 64 MB, and at most as much text.</summary>
    private const int LargestDerivations = 16 << 20;

    /// <summary>
    /// Before an ordinary split, the learner has so many times the conflicts that it has before a Branch. Splitting this often is
    /// no slower than never splitting, and little is lost when the open nodes go to other workers.
    /// </summary>
    private const int PatienceWithoutSymmetry = 10;

    /// <summary>The control is asked after this many conflicts.</summary>
    private const int Stint = 200;

    private readonly Instance instance;
    private readonly SearchSettings settings;
    private readonly ProofLog log;
    private readonly Derivations derivations = new();
    private readonly Learner learner;
    private readonly LearntForks forks;
    private readonly Stack<Frame> frames = new();
    private ProofNode root = new();
    private ProofNode node = new();
    private bool isListing;
    private bool isBelowSplit;
    private bool isClosed;

    /// <summary>
    /// The take that led to the node, while the bans have not heard of it. Most nodes are refuted before they must.
    /// </summary>
    private Choice? unheard;

    /// <summary>In an enumeration, the last solution met. A node that it belongs to needs no search.</summary>
    private Solution? sample;
    private Solution? best;
    private int suspectRow;

    /// <param name="instance">Its group is a <see cref="Groups.LiteralGroup"/>, and the learner applies to it.</param>
    public LearningSearch(Instance instance, SearchSettings settings)
    {
        this.instance = instance;
        this.settings = settings;
        log = new ProofLog(instance.Group);
        learner = new Learner(instance, settings, derivations);
        forks = new LearntForks(instance, settings, learner);
    }

    /// <summary>It has no measure of its progress.</summary>
    public Strength Strength => Strength.Weak;

    private bool IsAnswered => best is not null && instance.Objective is null;

    private bool IsFull => derivations.Size > LargestDerivations;

    public void Begin(Subproblem subproblem, Goal goal)
    {
        var domains = new Domains(instance.Model);
        isBelowSplit = BoundsSnapshot.Restore(subproblem.State, domains) ?? Array.TrueForAll(instance.Members, domains.IsFixed);
        isListing = goal.Enumerate;
        isClosed = false;
        (best, sample, unheard) = (null, null, null);
        frames.Clear();
        derivations.Clear();
        learner.Start(
            root = node = new ProofNode(),
            instance.Variables.Where(domains.IsFixed).Select(variable => Literal.Of(variable, domains.Upper[variable] == 0)),
            [.. subproblem.Node.Path.Select(step => Choice.Of(step, instance.Model))]);
        if (goal.Optimum is { } optimum)
            learner.Demand(instance.GainOf(optimum));
    }

    public bool Continue(IAttemptControl control)
    {
        do
        {
            if (Examine(control) is { } fork)
                Descend(fork);
            else
                isClosed = IsAnswered || !Advance();
        }
        while (!isClosed && !IsFull && !control.ShouldYield);
        return isClosed || IsFull;
    }

    public Outcome Finish()
    {
        if (IsAnswered)
            return Outcome.Witnessed(best!);
        for (; !isClosed; isClosed = !Advance())
            LeaveOpen();
        log.Truncate(0);
        derivations.Write(root, instance.Pool.End, log);
        List<ProofNode> nodes = [.. root.Subtree()];
        List<Subproblem> open = [.. nodes.Select(each => each.Open).OfType<Subproblem>()];
        List<Family> found = [.. nodes.Select(each => each.Listed).OfType<Solution>()
            .Select(solution => instance.Model.FamilyIn(solution, instance.Model.Families[0]))];
        var leaves = nodes.Count(each => each.Fork is null);
        return new Outcome(log.ToArray(), open, best, found, nodes.Count - open.Count, leaves - open.Count);
    }

    public void Dispose()
    {
    }

    /// <summary>The node's fork, or null if it is a leaf or lies below one.</summary>
    private Fork? Examine(IAttemptControl control)
    {
        Array.Clear(learner.Blame);
        if (!StaysOpen(settings.ConflictsPerBranch, control))
            return null;
        if (unheard is { } take)
            learner.Choose(take);
        unheard = null;
        var mayBranch = settings.UseSymmetry && !isBelowSplit;
        if (mayBranch)
            learner.Bans.PrepareToBranch();
        var hasSymmetry = mayBranch && forks.HasSymmetry();
        if (!StaysOpen(hasSymmetry ? 0 : PatienceWithoutSymmetry * settings.ConflictsPerBranch, control))
            return null;
        learner.Bans.Follow();
        if ((hasSymmetry || isListing) && forks.AtFirstPoint(mayBranch, hasSymmetry && sample is null) is { } fork)
            return fork;
        node.Listed = sample;
        return sample is null ? forks.Split() : null;
    }

    private void Descend(Fork fork)
    {
        frames.Push(new Frame(node, learner.Remember(), IsInFirst: true));
        node.Fork = fork;
        Enter(node.First = new ProofNode(), fork, first: true);
    }

    /// <summary>False if the node is refuted within so many conflicts, or a witness answers the question.</summary>
    private bool StaysOpen(long conflicts, IAttemptControl control)
    {
        for (var last = learner.Conflicts + conflicts; ;)
        {
            if (!isListing && instance.Objective is not null && control.Incumbent is { } shared)
                Adopt(shared);
            if (!learner.Settle())
                return false;
            if (sample is not null && learner.Allows(sample))
                return true;
            sample = null;
            if (learner.Solve(Math.Clamp(last - learner.Conflicts, 0, Stint)) is not { } solution)
            {
                if (learner.Conflicts >= last || IsFull || control.ShouldYield)
                    return learner.Settle();
            }
            else if (isListing)
            {
                sample = solution;
            }
            else
            {
                if (!instance.Admits(solution.Values.AsSpan(), ref suspectRow))
                    throw new InvalidOperationException("The learner gave every variable a value, yet a row is violated.");
                control.Offer(solution);
                Adopt(solution);
                if (IsAnswered)
                    return false;
            }
        }
    }

    private void Adopt(Solution solution)
    {
        if (ReferenceEquals(solution, best) || (best is not null && instance.GainOf(solution) <= instance.GainOf(best)))
            return;
        best = solution;
        if (instance.Objective is not null)
            learner.Demand(instance.GainOf(solution) + 1);
    }

    private void Enter(ProofNode child, Fork fork, bool first)
    {
        node = child;
        isBelowSplit = !fork.IsBranch;
        learner.Enter(child, first ? fork.First : !fork.First);
        unheard = fork.IsBranch && first ? new Choice(fork.First, Taken: true) : null;
        if (fork.IsBranch && !first)
            learner.Choose(new Choice(fork.First, Taken: false));
    }

    /// <summary>
    /// Makes the highest refuted node a leaf, if there is one, and enters the next node. False if there is none.
    /// </summary>
    private bool Advance()
    {
        while (frames.Count > (learner.RefutedDepth ?? frames.Count))
            frames.Pop().Node.Fork = null;
        while (frames.TryPop(out var frame))
        {
            if (!frame.IsInFirst)
                continue;
            learner.Return(frame.Mark);
            frames.Push(frame with { IsInFirst = false });
            Enter(frame.Node.Second = new ProofNode(), frame.Node.Fork!.Value, first: false);
            return true;
        }

        return false;
    }

    /// <summary>Unless propagation refutes the node.</summary>
    private void LeaveOpen()
    {
        if (!learner.Settle())
            return;
        learner.Bans.Follow();
        var path = learner.Bans.Propagator.Path;
        node.Open = new Subproblem(
            Choice.NodeOf(unheard is { } take ? path.Append(take) : path, instance.Model),
            BoundsSnapshot.Take(learner.Bans.Domains, isBelowSplit, Method.Learning));
    }

    private readonly record struct Frame(ProofNode Node, Learner.Mark Mark, bool IsInFirst);
}
