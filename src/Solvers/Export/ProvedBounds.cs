using System.Numerics;
using Symbreak.Proofs;
using Symbreak.Proofs.Format;

namespace Symbreak.Solvers.Export;

/// <summary>Each variable's bounds as the facts x ≤ upper and −x ≤ −lower, and the inferences that give new ones.</summary>
internal sealed class ProvedBounds(Fact[] facts)
{
    private static readonly Inequality Absurd = new([], -1);

    /// <summary>Once there is one, the bounds no longer matter.</summary>
    public Fact? Contradiction { get; private set; }

    public static Inequality AtMost(int variable, long upper) => new([new Term(variable, 1)], upper);

    public static Inequality AtLeast(int variable, long lower) => new([new Term(variable, -1)], -lower);

    public static Inequality Holds(CheckerLiteral literal) =>
        literal.Negated ? AtMost(literal.Variable, 0) : AtLeast(literal.Variable, 1);

    public ProvedBounds Copy() => new([.. facts]);

    /// <summary>The fact that bounds the literal's value from above.</summary>
    public Fact Ceiling(CheckerLiteral literal) => facts[literal.Code];

    public bool IsFalse(CheckerLiteral literal) => Ceiling(literal).Row.Bound <= Holds(literal.Opposite).Bound;

    /// <param name="bound">A fact with one term, whose coefficient is 1 or −1.</param>
    public void Add(Fact bound)
    {
        var slot = SlotOf(bound.Row.Terms[0]);
        if (Contradiction is not null || bound.Row.Bound >= facts[slot].Row.Bound)
            return;
        var opposite = facts[slot ^ 1];
        if (bound.Row.Bound < -opposite.Row.Bound)
            Contradiction = Fact.Sum(Absurd, () => [(bound, 1), (opposite, 1)]);
        facts[slot] = bound;
    }

    /// <summary>The format's rule: cancel every term but one against its variable's bound, divide and round.</summary>
    public void Propagate(Fact row)
    {
        var terms = row.Row.Terms;
        var support = Array.ConvertAll(terms, term => facts[SlotOf(term) ^ 1]);
        var slack = Slack(row.Row, support);
        if (slack < 0)
            Contradiction ??= Conclude(row, support, kept: -1, Absurd);
        for (var i = 0; i < terms.Length && Contradiction is null; i++)
        {
            var bound = (slack / Math.Abs(terms[i].Coefficient)) - support[i].Row.Bound;
            if (bound < facts[SlotOf(terms[i])].Row.Bound)
                Add(Conclude(row, support, i,
                    new Inequality([terms[i] with { Coefficient = Math.Sign(terms[i].Coefficient) }], (long)bound)));
        }
    }

    /// <summary>Under the assumption, the fact that the literal is false, if the row breaks once it is true as well.</summary>
    public Fact? Excludes(Inequality row, Func<Fact> rowFact, Fact assumption, CheckerLiteral literal)
    {
        var target = Fact.Assumed(Holds(literal));
        var support = Array.ConvertAll(row.Terms, term => (SlotOf(term) ^ 1) switch
        {
            var slot when slot == SlotOf(assumption.Row.Terms[0]) => assumption,
            var slot when slot == literal.Opposite.Code => target,
            var slot => facts[slot],
        });
        return Slack(row, support) < 0
            ? Conclude(rowFact(), support, Array.IndexOf(support, target), Holds(literal.Opposite))
            : null;
    }

    private static Fact Conclude(Fact row, Fact[] support, int kept, Inequality conclusion) =>
        Fact.Rounded(conclusion, kept < 0 ? 1 : Math.Abs(row.Row.Terms[kept].Coefficient), () =>
            support.Select((fact, i) => (fact, i == kept ? 0 : Math.Abs(row.Row.Terms[i].Coefficient))).Prepend((row, 1)));

    private static BigInteger Slack(Inequality row, Fact[] support)
    {
        BigInteger slack = row.Bound;
        for (var i = 0; i < support.Length; i++)
            slack += Math.BigMul(Math.Abs(row.Terms[i].Coefficient), support[i].Row.Bound);
        return slack;
    }

    private static int SlotOf(Term term) => new CheckerLiteral(term.Variable, Negated: term.Coefficient < 0).Code;
}
