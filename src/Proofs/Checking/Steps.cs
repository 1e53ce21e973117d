using System.Runtime.CompilerServices;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>The steps that tighten a node's bounds. Each reads the rest of its line.</summary>
internal sealed class Steps(Theory theory, Bounds bounds)
{
    private readonly Sum sum = new(theory.Variables.Length);
    private readonly Conflicts conflicts = new(theory, bounds);
    private readonly CheckerLiteral[] clique = new CheckerLiteral[theory.Variables.Length];
    private readonly bool[] inClique = new bool[theory.Variables.Length];

    /// <summary>
    /// The rows that this piece has learnt at the node being read and above it. Their numbers follow the theory's.
    /// </summary>
    public List<Inequality> Learnt { get; } = [];

    /// <summary>Makes the line's literals true, and gives the row that says that they are not all true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Inequality Suppose(ref Words words)
    {
        var terms = new Term[words.Remaining];
        long bound = -1;
        for (var i = 0; i < terms.Length; i++)
        {
            var literal = words.Literal(theory.Variables.Length);
            if (!theory.IsBinary[literal.Variable])
                throw words.Invalid($"variable {literal.Variable} is supposed, but is not a 0/1 variable");
            if (i > 0 && literal.Variable <= terms[i - 1].Variable)
                throw words.Invalid("the supposed variables do not rise");
            terms[i] = new Term(literal.Variable, literal.Negated ? -1 : 1);
            bound += literal.TrueValue;
            bounds.MakeTrue(literal);
        }

        return new Inequality(terms, bound);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propagate(ref Words words, Inequality goal)
    {
        while (words.HasMore)
        {
            var number = words.Below(theory.RowCount + 1 + Learnt.Count, "row");
            var row = number == 0 ? goal : number <= theory.RowCount ? theory.Row(number) : Learnt[number - theory.RowCount - 1];
            bounds.Propagate(row.Terms, row.Bound);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UseBan(char letter, ref Words words, List<Side> path, BanCopies copies)
    {
        var copy = copies.Read(letter, ref words, path, out var ban);
        if (bounds.Refuted)
            return;
        var next = 1;
        for (var take = ban.TakeAbove; take is not null; take = take.TakeAbove)
        {
            if (!bounds.IsTrue(copy[next++]))
                throw words.Invalid($"the permutation sends the take at entry {take.Depth} to a literal that is not true");
        }

        bounds.MakeTrue(copy[0].Opposite);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddClique(ref Words words)
    {
        var multiplier = words.Natural();
        var count = 0;
        while (words.HasMore)
        {
            var literal = words.Literal(clique.Length);
            if (!theory.IsBinary[literal.Variable])
                throw words.Invalid($"variable {literal.Variable} of the clique is not a 0/1 variable");
            if (inClique[literal.Variable])
                throw words.Invalid($"variable {literal.Variable} is in the clique twice");
            inClique[literal.Variable] = true;
            clique[count++] = literal;
        }

        var literals = clique.AsSpan(0, count);
        foreach (var literal in literals)
            inClique[literal.Variable] = false;
        if (!bounds.Refuted)
            conflicts.Confirm(literals);
        sum.AddAtMostOne(multiplier, literals);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PropagateSum(ref Words words, Inequality goal)
    {
        for (var number = 0; words.HasMore;)
        {
            var multiplier = words.Natural();
            var gap = words.Natural();
            if (gap > theory.RowCount - number)
                throw words.Invalid("the sum cites a row past the last");
            number += (int)gap;
            sum.Add(multiplier, number == 0 ? goal : theory.Row(number));
        }

        var terms = sum.Take(out var bound);
        bounds.Propagate(terms, bound);
    }
}
