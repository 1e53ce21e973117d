using System.Runtime.CompilerServices;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// Lists the solutions of a 0/1 model with no relaxation and no stored embeddings. It is the take/ban calculus in an order that
/// makes it orderly generation, so a node costs about a microsecond. A fork on which the proof of its child does not rest is
/// left out, and with it the other child.
/// </summary>
internal sealed class OrderlySearch : ISubtreeSearch
{
    /// <summary>The packed rows take a few dozen bytes a term, for each worker.</summary>
    private const int MostTerms = 1 << 23;

    /// <summary>Slacks are kept in 64 bits, with no test for overflow.</summary>
    private const double LargestMagnitude = 1e18;

    private readonly Model model;
    private readonly MemberTable members;
    private readonly Assignment assignment;
    private readonly SlicedPropagator rows;
    private readonly Pattern pattern;
    private readonly CopyFinder copies;
    private readonly ListingOrder order;
    private readonly ProofDraft draft;
    private readonly Trimmer trimmer;
    private readonly Frame[] frames;
    private readonly int fixedByModel;
    private readonly bool hasBound;
    private readonly bool stopsAtSolution;
    private int height;
    private Patience patience;
    private bool startsBelowSplit;
    private Position position;

    /// <summary>The proof of the subtree, once it is closed.</summary>
    private Subproof? whole;

    /// <param name="gain">The least that a solution must have.</param>
    /// <param name="stopsAtSolution">It then gives no outcome, only the <see cref="Solution"/>, and never loses patience.</param>
    public OrderlySearch(Instance instance, long gain, bool stopsAtSolution = false)
    {
        this.stopsAtSolution = stopsAtSolution;
        model = instance.Model;
        hasBound = instance.HasBound;
        members = new MemberTable(instance);
        assignment = new Assignment(members);
        var packed = new PackedRows(model, new Row(instance.GoalVariables, instance.GoalCoefficients, -gain));
        rows = new SlicedPropagator(packed, assignment);
        pattern = new Pattern(model.Ground, members, assignment);
        copies = new CopyFinder(model.Ground.Size, members, assignment, pattern);
        order = new ListingOrder(instance, members, assignment);
        draft = new ProofDraft(instance);
        trimmer = new Trimmer(members, packed, assignment, pattern, copies, draft);
        frames = new Frame[model.Variables.Length];
        for (var v = 0; v < model.Variables.Length; v++)
        {
            if (model.Variables[v].Lower == model.Variables[v].Upper)
                assignment.Assign(Literal.Of(v, negative: model.Variables[v].Upper == 0), Assignment.Given);
        }

        fixedByModel = assignment.Count;
    }

    public Solution? Solution { get; private set; }

    public Strength Strength => patience.IsOverdrawn ? Strength.Weak : Strength.Strong;

    /// <summary>Whether another method should start the subtree afresh.</summary>
    public bool IsWasted => whole is null && patience.IsWasted;

    private bool IsBelowSplit => height == 0 ? startsBelowSplit : !frames[height - 1].IsBranch;

    public static bool AppliesTo(Instance instance) =>
        instance.Model.Relabellings.AreOfRuns && instance.Model.Rows.TermCount <= MostTerms
        && instance.Magnitude < LargestMagnitude && Array.TrueForAll(instance.Variables, instance.Pool.IsBinary);

    /// <param name="subproblem">The root, or an open node that this method left.</param>
    /// <param name="goal">Not read: the search was built for one gain.</param>
    public void Begin(Subproblem subproblem, Goal goal)
    {
        draft.Clear();
        while (assignment.Count > fixedByModel)
            trimmer.Pop(out _);
        while (pattern.Depth > 0)
            pattern.Pop();
        height = 0;
        position = default;
        patience = new Patience(hasBound);

        // Each choice is added where the trail has its literal, so that the pattern is as it was.
        var domains = new Domains(model);
        startsBelowSplit = BoundsSnapshot.Restore(subproblem.State, domains) ?? false;
        var path = subproblem.Node.Path;
        foreach (var change in domains.Trail)
        {
            if (pattern.Depth < path.Length && Choice.Of(path[pattern.Depth], model) is var choice
                && choice.Literal.Variable == change.Bound.Variable)
            {
                pattern.Add(choice);
            }

            assignment.Assign(change.Bound, Assignment.Given);
        }

        whole = rows.Start() ? null : RefuteByRow();
    }

    /// <summary>It also pauses, unasked, once its <see cref="Patience"/> is exhausted.</summary>
    public bool Continue(IAttemptControl control)
    {
        while (whole is null)
        {
            Examine();
            if (whole is not null || Solution is not null)
                break;
            if (stopsAtSolution && (draft.IsFull || control.ShouldYield))
                return draft.IsFull;
            if (stopsAtSolution)
                continue;
            if (patience.IsExhausted || control.Stopping.IsCancellationRequested)
                return false;

            // Below a split, each open node would seek a completion of its own.
            if (!patience.IsOnTrial && !IsBelowSplit && (draft.IsFull || control.ShouldYield))
                return draft.IsFull;
        }

        return true;
    }

    public Outcome Finish()
    {
        List<Subproblem> open = [];
        List<Family> found = [];
        var (text, forks) = draft.Write(trimmer.Unwind(fixedByModel, whole ?? Frontier(open)), pattern.Depth, found);
        return new Outcome(text, open, null, found, (2 * forks) + 1 - open.Count, forks + 1 - open.Count);
    }

    public void Dispose()
    {
    }

    /// <summary>Moves on to the next node in preorder, if there is one.</summary>
    private void Examine()
    {
        patience.CountNode(IsBelowSplit);
        if (Settle() is not { } proof)
        {
            if (order.Next(ref position.Cursor) is var (literal, isBranch))
            {
                rows.Save(height);
                frames[height++] = new Frame(literal, isBranch, assignment.Count, position);
                Enter(first: true);
                return;
            }

            if (stopsAtSolution)
            {
                Solution = new Solution([.. model.Variables.Select((_, v) => assignment.Truth[2 * v] > 0 ? 1L : 0)]);
                return;
            }

            proof = List();
        }

        if (!Ascend(ref proof))
        {
            whole = proof;
            return;
        }

        rows.Restore(height - 1);
        Enter(first: false);
    }

    private void Enter(bool first)
    {
        ref var frame = ref frames[height - 1];
        position = frame.Position;
        if (frame.IsBranch)
            pattern.Add(new Choice(frame.Literal, first));
        assignment.Assign(first ? frame.Literal : !frame.Literal, Assignment.Given);
    }

    /// <summary>Propagates rows and bans. Gives the proof if that refutes the node.</summary>
    private Subproof? Settle()
    {
        if (IsBelowSplit)
            return rows.Run() ? null : RefuteByRow();
        var isDue = height == 0;
        if (height > 0 && frames[height - 1].First is not null)
        {
            if (!copies.ApplyLast())
                return RefuteByBan();
            isDue = !position.IsRigid;
        }

        for (var isFresh = height == 0; ; isFresh = false)
        {
            if (!rows.Run())
                return RefuteByRow();
            if (!isDue && !MayHaveNewCopies())
                return null;
            (position.Searched, isDue) = (assignment.Count, false);
            var holds = copies.ApplyAll(isFresh);
            patience.CountSteps(copies.Work);
            if (!holds)
                return RefuteByBan();
            position.IsRigid = copies.FoundNoOther;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayHaveNewCopies()
    {
        for (; position.Searched < assignment.Count; position.Searched++)
        {
            var literal = assignment.Trail[position.Searched];
            if (!literal.IsNegative && members.Sets[literal.Variable] != 0)
                return true;
        }

        return false;
    }

    private Subproof RefuteByRow() => trimmer.UseRow(rows.Broken, draft.Refuted());

    private Subproof RefuteByBan() => trimmer.UseBan(copies.Broken, copies.BreakingRelabelling, draft.Refuted());

    /// <summary>One completion of the family is enough, so the splits that sought it leave the proof.</summary>
    private Subproof List()
    {
        patience.CountSolution();
        var leaf = draft.Found(assignment.Truth);
        for (; height > 0 && !frames[height - 1].IsBranch; height--)
        {
            while (assignment.Count > frames[height - 1].Trail)
                trimmer.Pop(out _);
        }

        trimmer.UseAll();
        return leaf;
    }

    /// <summary>Climbs to the nearest fork whose second child must be searched. False if there is none.</summary>
    private bool Ascend(ref Subproof proof)
    {
        for (; height > 0; height--)
        {
            ref var frame = ref frames[height - 1];
            proof = trimmer.Unwind(frame.Trail + 1, proof);
            var isUsed = trimmer.Pop(out _);
            if (frame.IsBranch)
                pattern.Pop();
            if (!isUsed)
                continue;
            if (frame.First is not { } first)
            {
                frame.First = proof;
                return true;
            }

            proof = draft.Fork(frame.Literal, frame.IsBranch ? pattern.Depth : null, first, proof);
        }

        return false;
    }

    /// <summary>Leaves open the current node and the second child of every unfinished fork, deepest first.</summary>
    private Subproof Frontier(List<Subproblem> open)
    {
        while (true)
        {
            var domains = new Domains(model);
            foreach (var literal in assignment.Trail.AsSpan(fixedByModel..assignment.Count))
                domains.Assign(literal);
            var state = BoundsSnapshot.Take(domains, IsBelowSplit, Method.Ordering);
            open.Add(new Subproblem(Choice.NodeOf(pattern.Path[..pattern.Depth], model), state));
            trimmer.UseAll();
            var proof = draft.Open();
            if (!Ascend(ref proof))
                return proof;
            Enter(first: false);
        }
    }

    /// <summary>What a node hands down to its children.</summary>
    private struct Position
    {
        /// <summary>Its place in the order of the variables.</summary>
        public int Cursor;

        /// <summary>The copies among so many literals of the trail have been searched.</summary>
        public int Searched;

        /// <summary>The takes were their own only copy, so a ban below them needs no search.</summary>
        public bool IsRigid;
    }

    /// <param name="Trail">The trail's length before the fork.</param>
    private record struct Frame(Literal Literal, bool IsBranch, int Trail, Position Position)
    {
        /// <summary>The proof of the first child, once the search is in the second.</summary>
        public Subproof? First { get; set; }
    }
}
