using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Search;

/// <summary>
/// The search that bounds each node by a linear relaxation: depth first, take before ban.
/// </summary>
internal sealed class TreeSearch : ISubtreeSearch
{
    private const int LargestFragment = 16 << 20;
    private const int CompletionPatience = 100_000;

    /// <summary>Where the linear bound bites, it refutes nine leaves in ten or more, and propagation the rest.</summary>
    private const double StrongShare = 0.8;
    private const int TellingLeaves = 10;

    private readonly Instance instance;
    private readonly ProofLog log;
    private readonly SearchNode node;
    private readonly Stack<Frame> frames = new();
    private List<Family> found = [];
    private Solution? best;
    private SearchNode.Mark? root;
    private Goal goal;
    private bool isClosed;
    private long nodes;
    private long leaves;

    /// <summary>The current node's guessed share of the attempt's subtree.</summary>
    private double share;

    public TreeSearch(Instance instance, SearchSettings settings)
    {
        this.instance = instance;
        log = new ProofLog(instance.Group);
        node = new SearchNode(instance, settings, log);
    }

    /// <summary>
    /// Seeking one completion of a listed family. Each open node handed over then would seek its own, so the search
    /// first tries for a while to finish.
    /// </summary>
    private bool IsCompleting => nodes < CompletionPatience && frames.TryPeek(out var frame) && frame.FamilyIsFixed;

    public Strength Strength =>
        node.RefutedByBound + node.RefutedByPropagation is var refuted && refuted < TellingLeaves ? Strength.Unknown
        : node.RefutedByBound < StrongShare * refuted ? Strength.Weak
        : Strength.Strong;

    private bool IsAnswered => best is not null && instance.Objective is null;

    public void Begin(Subproblem subproblem, Goal goal)
    {
        ReturnToRoot();
        log.Truncate(0);
        this.goal = goal;
        (found, best, nodes, leaves, share, isClosed) = ([], null, 0, 0, 1, false);
        node.Target = goal.Optimum is { } optimum ? instance.GainOf(optimum) : null;
        root = node.Remember();
        node.Resume(subproblem);
    }

    public bool Continue(IAttemptControl control)
    {
        node.Stopping = control.Stopping;
        do
        {
            nodes++;
            if ((goal.Enumerate ? ExamineToList() : ExamineToImprove(control)) is { } fork)
            {
                var completing = goal.Enumerate && node.FamilyIsFixed;
                frames.Push(new Frame(fork, node.Remember(), completing, log.Mark(), nodes, leaves, share));
                share *= FirstShareOf(fork);
                log.Fork(fork);
                node.Enter(fork, first: true);
                continue;
            }

            leaves++;
            if (IsAnswered || !frames.TryPop(out var frame))
                return isClosed = true;
            node.Return(frame.Mark);
            node.Enter(frame.Fork, first: false);
            share = frame.Share * (1 - FirstShareOf(frame.Fork));
        }
        while (!ShouldPause(control));
        return log.Length > LargestFragment;
    }

    public Outcome Finish()
    {
        var open = isClosed ? [] : Frontier();
        return new Outcome(IsAnswered ? [] : log.ToArray(), open, best, found, nodes, leaves);
    }

    public void Dispose() => node.Dispose();

    private void ReturnToRoot()
    {
        while (frames.TryPop(out var frame))
            node.Return(frame.Mark);
        if (root is { } mark)
            node.Return(mark);
    }

    /// <summary>The node's fork, or null if it is a leaf.</summary>
    private Fork? ExamineToImprove(IAttemptControl control)
    {
        if (instance.Objective is not null && control.Incumbent is { } shared && !ReferenceEquals(shared, best))
            Adopt(shared);
        while (!node.Prune())
        {
            if (node.Round() is not { } solution)
                return NextFork();
            control.Offer(solution);
            Adopt(solution);
            if (instance.Objective is null)
                return null;
        }

        log.Refuted();
        return null;
    }

    private Fork? ExamineToList()
    {
        if (node.Prune())
        {
            log.Refuted();
            return null;
        }

        if (!node.FamilyIsFixed || node.Round() is not { } solution)
            return NextFork();

        // One completion of the family is enough, so the splits that sought it leave the proof.
        while (frames.TryPeek(out var frame) && frame.FamilyIsFixed)
        {
            node.Return(frames.Pop().Mark);
            log.Truncate(frame.LogLength);
            (nodes, leaves) = (frame.Nodes, frame.Leaves);
        }

        log.Found(solution);
        found.Add(instance.Model.FamilyIn(solution, instance.Model.Families[0]));
        return null;
    }

    private bool ShouldPause(IAttemptControl control) =>
        (control.ShouldYield && !IsCompleting) || control.Stopping.IsCancellationRequested || log.Length > LargestFragment;

    /// <summary>Null if nothing is left to fork on. The node is no solution, so it is then refuted.</summary>
    private Fork? NextFork()
    {
        if (node.ChooseFork() is { } fork)
            return fork;
        if (!node.BreaksLemma())
            throw new InvalidOperationException("A node has every variable fixed, yet is neither refuted nor a solution.");
        log.Refuted();
        return null;
    }

    private void Adopt(Solution solution)
    {
        if (instance.Objective is null)
            best = solution;
        else if (instance.GainOf(solution) is var gain && node.MeetsTarget(gain))
            (best, node.Target) = (solution, gain + 1);
    }

    /// <summary>The current node and the second child of every unfinished fork, deepest first.</summary>
    private List<Subproblem> Frontier()
    {
        List<Subproblem> open = [node.Describe(null) with { Share = share }];
        log.Open();
        while (frames.TryPop(out var frame))
        {
            node.Return(frame.Mark);
            open.Add(node.Describe(frame.Fork) with { Share = frame.Share * (1 - FirstShareOf(frame.Fork)) });
            log.Open();
        }

        return open;
    }

    private static double FirstShareOf(Fork fork) => fork.Outlook?.FirstShare() ?? 0.5;

    /// <summary>A fork whose second child is still to come.</summary>
    private readonly record struct Frame(
        Fork Fork, SearchNode.Mark Mark, bool FamilyIsFixed, int LogLength, long Nodes, long Leaves, double Share);
}
