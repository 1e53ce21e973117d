using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Learning;

/// <summary>
/// The rows that are not clauses, as weights on literals up to a capacity. Each keeps a running slack, and gives the reason for
/// a literal only when asked: the literals that were true before it.
/// </summary>
internal sealed class CountedRows(Assignment assignment)
{
    private readonly List<Use>?[] uses = new List<Use>?[assignment.Truth.Length];
    private readonly List<Counted> rows = [];
    private int counted;

    public int Count => rows.Count;

    public bool IsSettled => rows.Count == 0 || counted == assignment.Count;

    public int NumberOf(int index) => rows[index].Number;

    /// <summary>Call while nothing is assigned. Gives the row's index.</summary>
    public int Add(Row row, int number)
    {
        var terms = new Term[row.Length];
        long least = 0;
        for (var i = 0; i < row.Length; i++)
        {
            terms[i] = new Term(Literal.Raising(row.Variables[i], row.Coefficients[i]), Math.Abs(row.Coefficients[i]));
            least = checked(least + Math.Min(row.Coefficients[i], 0));
            (uses[terms[i].Literal.Code] ??= []).Add(new Use(rows.Count, terms[i].Weight));
        }

        Array.Sort(terms, (left, right) => right.Weight.CompareTo(left.Weight));
        var capacity = checked(row.Bound - least);
        var heaviest = terms.Length == 0 ? 0 : terms[0].Weight;
        rows.Add(new Counted(terms, number, least, heaviest) { Capacity = capacity, Slack = capacity });
        return rows.Count - 1;
    }

    /// <summary>Changes a row's right side. Call <see cref="Visit"/> afterwards.</summary>
    public void SetBound(int index, long bound)
    {
        ref var row = ref CollectionsMarshal.AsSpan(rows)[index];
        var capacity = checked(bound - row.Least);
        row.Slack = checked(row.Slack + (capacity - row.Capacity));
        row.Capacity = capacity;
    }

    /// <summary>Counts the trail's next literal, and gives a row that is violated.</summary>
    public Reason CountNext()
    {
        Reason conflict = default;
        var all = CollectionsMarshal.AsSpan(rows);
        var own = CollectionsMarshal.AsSpan(uses[assignment.Trail[counted++].Code]);
        foreach (var (index, weight) in own)
        {
            if ((all[index].Slack -= weight) < all[index].Heaviest && !conflict.Exists)
                conflict = Visit(index);
        }

        return conflict;
    }

    public Reason Visit(int index)
    {
        var (row, reason) = (rows[index], new Reason(ReasonKind.CountedRow, index));
        if (row.Slack < 0)
            return reason;
        foreach (var (literal, weight) in row.Terms)
        {
            if (weight <= row.Slack)
                break;
            if (assignment.Truth[literal.Code] == 0)
                assignment.Assign(!literal, reason);
        }

        return default;
    }

    /// <summary>Call before the assignment goes back to this length.</summary>
    public void Undo(int length)
    {
        var all = CollectionsMarshal.AsSpan(rows);
        while (counted > length)
        {
            foreach (var (index, weight) in CollectionsMarshal.AsSpan(uses[assignment.Trail[--counted].Code]))
                all[index].Slack += weight;
        }
    }

    /// <summary>Adds the opposites of enough true literals to force the variable, or with -1 to violate the row.</summary>
    public void Explain(int index, int variable, List<Literal> falsified)
    {
        var row = rows[index];
        var before = variable < 0 ? int.MaxValue : assignment.Origins[variable].Position;
        var spare = -row.Capacity - 1;
        foreach (var (literal, weight) in row.Terms)
        {
            if (literal.Variable == variable || IsTrueBefore(literal, before))
                spare += weight;
        }

        foreach (var (literal, weight) in row.Terms)
        {
            if (!IsTrueBefore(literal, before))
                continue;
            if (weight <= spare && assignment.Origins[literal.Variable].Level > 0)
                spare -= weight;
            else
                falsified.Add(!literal);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTrueBefore(Literal literal, int position) =>
        assignment.Truth[literal.Code] > 0 && assignment.Origins[literal.Variable].Position < position;

    private readonly record struct Term(Literal Literal, long Weight);

    private readonly record struct Use(int Row, long Weight);

    /// <param name="Terms">The heaviest first.</param>
    /// <param name="Least">The left side when no literal is true.</param>
    private record struct Counted(Term[] Terms, int Number, long Least, long Heaviest)
    {
        public long Capacity;
        public long Slack;
    }
}
