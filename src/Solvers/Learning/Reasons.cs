using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Learning;

/// <summary>A reason as a clause, all of whose literals but the forced one are false, and as the row to cite for it.</summary>
/// <param name="scope">The depth of the highest node at which the row holds.</param>
internal readonly ref struct Explanation(ReadOnlySpan<Literal> literals, Citation citation, int scope)
{
    public ReadOnlySpan<Literal> Literals { get; } = literals;

    public Citation Citation { get; } = citation;

    public int Scope { get; } = scope;
}

/// <summary>
/// Spells out reasons of every kind, and records what they prove. A literal that is fixed at a node is left out of clauses, which
/// then hold only as far up the tree as that literal does.
/// </summary>
internal sealed class Reasons(
    Assignment assignment, Clauses clauses, CountedRows counted, BanBridge bans, Derivations derivations)
{
    private readonly List<Literal> literals = [];
    private readonly List<Literal> unfixed = [];

    /// <summary>The nodes from the attempt's root to the current one.</summary>
    public List<ProofNode> Path { get; } = [];

    /// <summary>The length of the path of takes and bans at the attempt's root.</summary>
    public int RootEntries { get; set; }

    /// <summary>The literals are valid until the next call.</summary>
    /// <param name="variable">The one that was forced, or -1 for a conflict.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Explanation Explain(Reason reason, int variable)
    {
        if (reason.Kind != ReasonKind.Clause)
            return reason.Kind == ReasonKind.Ban ? ExplainBan(reason) : ExplainCount(reason, variable);
        ref var header = ref clauses.HeaderAt(reason.Index);
        Clauses.MarkUsed(ref header);
        return new Explanation(clauses.LiteralsAt(reason.Index), header.Citation, header.Scope);
    }

    /// <summary>At level 0, records the step that fixes the variable, or with -1 refutes the node. Gives its scope.</summary>
    public int RecordStep(Reason reason, int variable)
    {
        BanCopy? copy = reason.Kind == ReasonKind.Ban ? bans.CopyAt(reason.Index) : null;
        var explanation = copy is null
            ? Explain(reason, variable)
            : new Explanation(ClauseOf(copy.Value), default, ScopeOf(copy.Value));
        var scope = explanation.Scope;
        foreach (var literal in explanation.Literals)
        {
            if (literal.Variable != variable)
                scope = Math.Max(scope, assignment.Origins[literal.Variable].Scope);
        }

        derivations.Add(Path[scope], [], copy is null ? [explanation.Citation] : [], copy);
        return scope;
    }

    public Citation RecordClause(ReadOnlySpan<Literal> clause, ReadOnlySpan<Citation> rows, int scope) =>
        derivations.Add(Path[scope], clause, rows);

    private int ScopeOf(BanCopy copy) => Math.Max(copy.Entry + 1 - RootEntries, 0);

    private Span<Literal> ClauseOf(BanCopy copy)
    {
        literals.Clear();
        bans.Explain(copy, literals);
        return CollectionsMarshal.AsSpan(literals);
    }

    private Explanation ExplainCount(Reason reason, int variable)
    {
        literals.Clear();
        counted.Explain(reason.Index, variable, literals);
        return new Explanation(CollectionsMarshal.AsSpan(literals), Citation.Row(counted.NumberOf(reason.Index)), 0);
    }

    /// <summary>A copy that takes part in a conflict becomes a learnt clause, which is quicker than the ban propagator.</summary>
    private Explanation ExplainBan(Reason reason)
    {
        var copy = bans.CopyAt(reason.Index);
        var scope = ScopeOf(copy);
        unfixed.Clear();
        foreach (var literal in ClauseOf(copy))
        {
            if (assignment.Origins[literal.Variable] is { Level: 0 } origin)
                scope = Math.Max(scope, origin.Scope);
            else
                unfixed.Add(literal);
        }

        var clause = CollectionsMarshal.AsSpan(unfixed);
        var citation = derivations.Add(Path[scope], clause, [], copy);
        if (clause.Length > 1)
        {
            MoveLatestFirst(clause);
            MoveLatestFirst(clause[1..]);
            var stored = clauses.AddLearnt(clause, citation, scope, glue: clause.Length);
            if (reason.Index < assignment.Origins.Length)
                assignment.Origins[reason.Index].Reason = stored;
        }

        return new Explanation(clause, citation, scope);
    }

    public void MoveLatestFirst(Span<Literal> clause)
    {
        var latest = 0;
        for (var i = 1; i < clause.Length; i++)
        {
            if (assignment.Origins[clause[i].Variable].Position > assignment.Origins[clause[latest].Variable].Position)
                latest = i;
        }

        (clause[0], clause[latest]) = (clause[latest], clause[0]);
    }
}
