using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Learning;

/// <summary>
/// Learns a clause from a conflict, as GRASP and Chaff do. The conflict's literals are replaced by their reasons, latest first,
/// until one literal of its last level is left. Then literals that follow from the others are dropped, as in MiniSat. The reasons
/// that were used, in the order of the trail, are the clause's proof.
/// </summary>
internal sealed class ConflictAnalysis(Assignment assignment, Clauses clauses, Reasons reasons, Activity activity)
{
    private const int DeepestRecursion = 30;

    private readonly Mark[] marks = new Mark[assignment.Origins.Length];
    private readonly List<int> marked = [];
    private readonly List<Literal> clause = [];
    private readonly List<Citation> resolved = [];
    private readonly List<Citation> proof = [];

    /// <summary>By level, the last conflict whose clause had a literal there.</summary>
    private readonly long[] levelStamps = new long[assignment.Origins.Length + 1];
    private long stamp;
    private int scope;

    private enum Mark : byte
    {
        None,
        Kept,
        Implied,
        NotImplied,
        Proved,
    }

    /// <summary>By literal code, how often it has been among the true literals that led to a conflict.</summary>
    public float[] Blame { get; } = new float[assignment.Truth.Length];

    /// <summary>The last clause, with the literal that it forces first and the latest of the others second.</summary>
    public ReadOnlySpan<Literal> Clause => CollectionsMarshal.AsSpan(clause);

    /// <summary>An empty clause refutes the node whose depth is its scope.</summary>
    public (Citation Citation, int Scope, int Glue) Learn(Reason conflict)
    {
        clause.Clear();
        resolved.Clear();
        proof.Clear();
        scope = 0;
        Resolve(reasons.Explain(conflict, -1));
        var glue = Minimise();
        for (var i = resolved.Count - 1; i >= 0; i--)
            proof.Add(resolved[i]);
        foreach (var variable in CollectionsMarshal.AsSpan(marked))
            marks[variable] = Mark.None;
        marked.Clear();
        activity.Decay();
        if (clause.Count > 2)
            reasons.MoveLatestFirst(CollectionsMarshal.AsSpan(clause)[1..]);
        return (reasons.RecordClause(Clause, CollectionsMarshal.AsSpan(proof), scope), scope, glue);
    }

    private void Resolve(Explanation explanation)
    {
        var origins = assignment.Origins;
        var level = 0;
        foreach (var literal in explanation.Literals)
            level = Math.Max(level, origins[literal.Variable].Level);
        if (level > 0)
            clause.Add(default);
        for (int open = 0, position = assignment.EndOf(level); ;)
        {
            resolved.Add(explanation.Citation);
            scope = Math.Max(scope, explanation.Scope);
            foreach (var literal in explanation.Literals)
            {
                ref var origin = ref origins[literal.Variable];
                if (origin.Level == 0)
                {
                    scope = Math.Max(scope, origin.Scope);
                }
                else if (marks[literal.Variable] == Mark.None)
                {
                    SetMark(literal.Variable, Mark.Kept);
                    activity.Bump(literal.Variable);
                    Blame[(!literal).Code]++;
                    if (origin.Level == level)
                        open++;
                    else
                        clause.Add(literal);
                }
            }

            if (level == 0)
                return;
            Literal latest;
            do
                latest = assignment.Trail[--position];
            while (marks[latest.Variable] == Mark.None);
            if (--open == 0)
            {
                clause[0] = !latest;
                return;
            }

            explanation = reasons.Explain(origins[latest.Variable].Reason, latest.Variable);
        }
    }

    /// <summary>Gives the number of levels in the clause.</summary>
    private int Minimise()
    {
        if (clause.Count == 0)
            return 0;
        var others = CollectionsMarshal.AsSpan(clause)[1..];
        var (glue, kept) = (1, 0);
        stamp++;
        foreach (var literal in others)
        {
            ref var seen = ref levelStamps[assignment.Origins[literal.Variable].Level];
            glue += seen == stamp ? 0 : 1;
            seen = stamp;
        }

        foreach (var literal in others)
        {
            if (ReasonIsImplied(literal.Variable, 0))
                marks[literal.Variable] = Mark.Implied;
        }

        foreach (var literal in others)
        {
            if (marks[literal.Variable] == Mark.Kept)
                others[kept++] = literal;
            else
                Prove(literal.Variable);
        }

        CollectionsMarshal.SetCount(clause, kept + 1);
        return glue;
    }

    /// <summary>Only clauses are followed, as other reasons are dear to spell out.</summary>
    private bool ReasonIsImplied(int variable, int depth)
    {
        var origins = assignment.Origins;
        if (origins[variable].Reason is not { Kind: ReasonKind.Clause } reason || depth > DeepestRecursion)
            return false;
        foreach (var literal in clauses.LiteralsAt(reason.Index))
        {
            var other = literal.Variable;
            if (other == variable || origins[other].Level == 0)
                continue;
            if (marks[other] == Mark.None)
            {
                var isImplied = levelStamps[origins[other].Level] == stamp && ReasonIsImplied(other, depth + 1);
                SetMark(other, isImplied ? Mark.Implied : Mark.NotImplied);
            }

            if (marks[other] == Mark.NotImplied)
                return false;
        }

        return true;
    }

    /// <summary>Cites the reason of an implied literal, after those of the implied literals in it.</summary>
    private void Prove(int variable)
    {
        if (marks[variable] != Mark.Implied)
            return;
        marks[variable] = Mark.Proved;
        var place = assignment.Origins[variable].Reason.Index;
        foreach (var literal in clauses.LiteralsAt(place))
        {
            if (assignment.Origins[literal.Variable] is { Level: 0 } origin)
                scope = Math.Max(scope, origin.Scope);
            else if (marks[literal.Variable] == Mark.Implied)
                Prove(literal.Variable);
        }

        scope = Math.Max(scope, clauses.HeaderAt(place).Scope);
        proof.Add(clauses.HeaderAt(place).Citation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetMark(int variable, Mark mark)
    {
        marks[variable] = mark;
        marked.Add(variable);
    }
}
