using System.Runtime.InteropServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Learning;

/// <summary>
/// A clause-learning solver that stands at a node of the tree. It guesses, propagates rows and bans, and learns a clause from
/// each conflict. What it learns stays for as long as the search is below the highest node at which it holds.
/// </summary>
internal sealed class Learner
{
    private const int ConflictsPerCleanUp = 3000;

    private readonly Instance instance;
    private readonly Clauses clauses;
    private readonly CountedRows counted;
    private readonly Reasons reasons;
    private readonly ConflictAnalysis analysis;
    private readonly Restarts restarts = new();
    private readonly BanBridge.Mark untouched;
    private readonly int goal = -1;
    private readonly long looseGoal;
    private readonly List<(Literal Literal, int Scope)> stillKnown = [];
    private int visited;
    private int recorded;
    private bool goalMoved;
    private long nextReduce = ConflictsPerCleanUp;

    public Learner(Instance instance, SearchSettings settings, Derivations derivations)
    {
        this.instance = instance;
        Assignment = new Assignment(instance.Model.Variables.Length);
        clauses = new Clauses(Assignment);
        counted = new CountedRows(Assignment);
        Bans = new BanBridge(instance, settings, Assignment);
        untouched = Bans.Here;
        reasons = new Reasons(Assignment, clauses, counted, Bans, derivations);
        Activity = new Activity([.. instance.Gains.Select((gain, variable) => Literal.Of(variable, negative: gain <= 0))]);
        analysis = new ConflictAnalysis(Assignment, clauses, reasons, Activity);
        LoadRows();
        if (instance.Objective is null)
            return;
        looseGoal = instance.GoalCoefficients.Sum(coefficient => Math.Max(coefficient, 0));
        goal = counted.Add(new Row(instance.GoalVariables, instance.GoalCoefficients, looseGoal), RowPool.GoalRow);
    }

    public Assignment Assignment { get; }

    public BanBridge Bans { get; }

    public Activity Activity { get; }

    public float[] Blame => analysis.Blame;

    public long Conflicts { get; private set; }

    /// <summary>Once a node of the path is refuted, the least depth of one. Nothing but leaving it is then allowed.</summary>
    public int? RefutedDepth { get; private set; }

    public int Depth => reasons.Path.Count - 1;

    public static bool AppliesTo(Instance instance) =>
        instance.Variables.Length == instance.Model.Variables.Length
        && Array.TrueForAll(instance.Variables, instance.Pool.IsBinary);

    /// <summary>Forgets every clause, and starts at a node where these literals are true and this is the path.</summary>
    public void Start(ProofNode root, IEnumerable<Literal> known, List<Choice> path)
    {
        Undo(0);
        Bans.Return(untouched);
        clauses.DropDeeperThan(-1);
        clauses.Compact();
        reasons.Path.Clear();
        reasons.Path.Add(root);
        reasons.RootEntries = path.Count;
        RefutedDepth = null;
        if (goal >= 0)
            counted.SetBound(goal, looseGoal);
        foreach (var literal in known)
            Assignment.Assign(literal, default);
        for (var index = 0; index < counted.Count && RefutedDepth is null; index++)
            Record(counted.Visit(index));
        if (RefutedDepth is null)
            Record(Bans.Replay(path));
    }

    /// <summary>From here on, a solution must have this gain.</summary>
    public void Demand(long gain)
    {
        counted.SetBound(goal, -gain);
        goalMoved = true;
    }

    /// <summary>Moves to a child, in which the literal is true.</summary>
    public void Enter(ProofNode child, Literal literal)
    {
        reasons.Path.Add(child);
        if (Assignment.Truth[literal.Code] < 0)
            RefutedDepth = Depth;
        else if (Assignment.Truth[literal.Code] == 0)
            Assignment.Assign(literal, default, Depth);
    }

    /// <summary>Tells the bans of the choice that led to the current node.</summary>
    public void Choose(Choice choice)
    {
        if (RefutedDepth is null)
            Record(Bans.Add(choice));
    }

    public Mark Remember() => new(Depth, Assignment.Count, Bans.Here);

    /// <summary>Goes back up to a node, and keeps what has been found to hold there meanwhile.</summary>
    public void Return(Mark mark)
    {
        stillKnown.Clear();
        foreach (var literal in Assignment.Trail.AsSpan(mark.Trail, recorded - mark.Trail))
        {
            if (Assignment.Origins[literal.Variable].Scope is var scope && scope <= mark.Depth)
                stillKnown.Add((literal, scope));
        }

        Undo(mark.Trail);
        Bans.Return(mark.Bans);
        clauses.DropDeeperThan(mark.Depth);
        CollectionsMarshal.SetCount(reasons.Path, mark.Depth + 1);
        foreach (var (literal, scope) in stillKnown)
            Assignment.Assign(literal, default, scope);
        recorded = Assignment.Count;
        goalMoved = goal >= 0;
        RefutedDepth = null;
        if (clauses.Waste > clauses.Size / 2)
            clauses.Compact();
    }

    /// <summary>Propagates at the node. False if that, or anything before, refuted it.</summary>
    public bool Settle()
    {
        if (RefutedDepth is null)
            Record(Propagate());
        return RefutedDepth is null;
    }

    /// <summary>Searches until the node is refuted, there have been so many conflicts, or every variable has a value.</summary>
    /// <returns>Those values.</returns>
    public Solution? Solve(long conflicts)
    {
        for (var last = Conflicts + conflicts; RefutedDepth is null;)
        {
            if (Assignment.Level == 0)
            {
                if (!Settle() || (Conflicts >= last && Assignment.Count < Assignment.Trail.Length))
                    return null;
                if (Conflicts >= nextReduce)
                {
                    clauses.Reduce();
                    nextReduce = Conflicts + ConflictsPerCleanUp;
                }
            }
            else if (Propagate() is { Exists: true } conflict)
            {
                Learn(conflict);
                continue;
            }

            if (Activity.Next(Assignment) is not { } guess)
                return Values();
            if (Assignment.Level > 0 && (Conflicts >= last || restarts.IsDue()))
                Undo(Assignment.EndOf(0));
            else
                Assignment.Guess(guess);
        }

        return null;
    }

    /// <summary>Whether the solution has every literal that is known at the node.</summary>
    public bool Allows(Solution solution)
    {
        for (var i = Assignment.Count - 1; i >= 0; i--)
        {
            if (solution.Values[Assignment.Trail[i].Variable] == (Assignment.Trail[i].IsNegative ? 1 : 0))
                return false;
        }

        return true;
    }

    /// <summary>Propagates a literal and keeps nothing. Gives the weight of what became true; null on a conflict.</summary>
    public float? Try(Fork fork, bool first, float[] weights)
    {
        var (start, mark) = (Assignment.Count, Bans.Here);
        Assignment.Guess(first ? fork.First : !fork.First);
        var isRefuted = (!first && fork.IsBranch && Bans.Add(new Choice(fork.First, Taken: false)).Exists)
            || Propagate().Exists;
        float weight = 0;
        foreach (var literal in Assignment.Trail.AsSpan(start, Assignment.Count - start))
            weight += weights[literal.Code];
        Bans.Return(mark);
        Undo(start);
        return isRefuted ? null : weight;
    }

    private Reason Propagate()
    {
        Reason conflict = default;
        while (!conflict.Exists)
        {
            if (visited < Assignment.Count)
                conflict = clauses.Visit(!Assignment.Trail[visited++]);
            else if (!counted.IsSettled)
                conflict = counted.CountNext();
            else if (goalMoved && Assignment.Level == 0)
                (conflict, goalMoved) = (counted.Visit(goal), false);
            else if (Bans.IsBehind)
                conflict = Bans.Run();
            else
                break;
        }

        return conflict;
    }

    /// <summary>At level 0, records the literals fixed since the last call, and then the conflict if there is one.</summary>
    private void Record(Reason conflict)
    {
        for (; recorded < Assignment.Count; recorded++)
        {
            var variable = Assignment.Trail[recorded].Variable;
            ref var origin = ref Assignment.Origins[variable];
            if (origin.Reason.Exists)
                origin.Scope = reasons.RecordStep(origin.Reason, variable);
        }

        if (conflict.Exists)
            RefutedDepth = reasons.RecordStep(conflict, -1);
    }

    private void Learn(Reason conflict)
    {
        Conflicts++;
        var (citation, scope, glue) = analysis.Learn(conflict);
        var clause = analysis.Clause;
        restarts.Observe(glue);
        Undo(Assignment.EndOf(clause.Length > 1 ? Assignment.Origins[clause[1].Variable].Level : 0));
        if (clause.Length > 1)
        {
            Assignment.Assign(clause[0], clauses.AddLearnt(clause, citation, scope, glue));
        }
        else if (clause.Length == 1)
        {
            reasons.RecordClause([], [citation], scope);
            Assignment.Assign(clause[0], default, scope);
        }
        else
        {
            RefutedDepth = scope;
        }
    }

    private Solution Values()
    {
        var values = new long[Assignment.Trail.Length];
        foreach (var literal in Assignment.Trail)
            values[literal.Variable] = literal.IsNegative ? 0 : 1;
        Undo(Assignment.EndOf(0));
        return new Solution(ImmutableCollectionsMarshal.AsImmutableArray(values));
    }

    private void Undo(int length)
    {
        counted.Undo(length);
        Bans.Undo(length);
        Activity.Unassigned(Assignment.Trail.AsSpan(length, Assignment.Count - length));
        Assignment.Undo(length);
        visited = Math.Min(visited, length);
        recorded = Math.Min(recorded, length);
    }

    /// <summary>Lemmas' rows are left out: their orbits are large and seldom propagate.</summary>
    private void LoadRows()
    {
        var literals = new Literal[instance.Model.Variables.Length];
        for (var number = 1; number <= instance.Model.Rows.Count; number++)
        {
            var row = instance.Pool[number];
            if (row.Length < 2 || !instance.Pool.IsClause(row))
            {
                counted.Add(row, number);
                continue;
            }

            for (var i = 0; i < row.Length; i++)
                literals[i] = !Literal.Raising(row.Variables[i], row.Coefficients[i]);
            clauses.AddRow(literals.AsSpan(0, row.Length), number);
        }
    }

    internal readonly record struct Mark(int Depth, int Trail, BanBridge.Mark Bans);
}
