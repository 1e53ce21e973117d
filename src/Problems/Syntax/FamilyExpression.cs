namespace Symbreak.Problems.Syntax;

/// <summary>
/// A family, as the formula that says whether a set belongs to it. Every use of a family comes down to that formula, so the core
/// never sees one. A family is the sets that satisfy it, so a set that arises in several ways is one member.
/// </summary>
internal sealed class FamilyExpression : Expression
{
    private readonly BoundName member;
    private readonly Expression condition;

    /// <param name="member">A name above all other free names of the condition.</param>
    public FamilyExpression(Token at, BoundName member, Expression condition)
        : base(at, Sort.Family, condition)
    {
        this.member = member;
        this.condition = condition;
        Names &= member.Names - 1;
    }

    /// <summary>Its place in <see cref="ParsedProblem.Families"/>, if it is just a declared family.</summary>
    public int? Declared => condition is Membership membership && IsMember(membership.Set) ? membership.Family : null;

    /// <param name="mentioned">The free names that the condition may have besides its set.</param>
    public static FamilyExpression Of(Token at, ulong mentioned, Func<BoundName, Expression> conditionOn)
    {
        var member = new BoundName(at, Substitution.SlotAbove(mentioned), Sort.Set);
        return new FamilyExpression(at, member, conditionOn(member));
    }

    public static FamilyExpression Listed(Token at, List<Expression> sets) =>
        Of(
            at,
            sets.Aggregate(0UL, (names, set) => names | set.Names),
            member => Formulas.Any(at, sets.Select(set => Formulas.Equal(at, member, set))));

    /// <summary>The subsets of a set, or those of one size.</summary>
    public static FamilyExpression Subsets(Token at, Expression set, Expression? size = null) =>
        Of(
            at,
            set.Names | (size?.Names ?? 0),
            member => Formulas.All(
                at,
                new Operation(at, Sort.Formula, Operator.Subset, member, set),
                size is null ? null : Formulas.Equal(at, new Operation(at, Sort.Number, Operator.Size, member), size)));

    public Expression Contains(ExpansionBudget budget, Token at, Expression set) =>
        Declared is { } family ? new Membership(at, set, family) : Substitution.Replace(budget, condition, member.Slot, set);

    public FamilyExpression Combine(ExpansionBudget budget, Token at, Operator kind, FamilyExpression other) =>
        Of(at, Names | other.Names, set =>
        {
            Expression left = Contains(budget, at, set), right = other.Contains(budget, at, set);
            return kind switch
            {
                Operator.Union => Formulas.Any(at, left, right),
                Operator.Intersection => Formulas.All(at, left, right),
                Operator.Difference => Formulas.All(at, left, Formulas.Not(right)),
                _ => Formulas.Any(at, Formulas.All(at, left, Formulas.Not(right)), Formulas.All(at, Formulas.Not(left), right)),
            };
        });

    public Expression Size(ExpansionBudget budget, Token at) =>
        condition is FixedMembership given && IsMember(given.Set)
            ? new Constant(at, given.Family.Members.Count)
            : OverMembers(budget, at, Aggregation.Sum, 0, _ => new Constant(at, 1));

    public Expression IsSubsetOf(ExpansionBudget budget, Token at, FamilyExpression other) =>
        OverMembers(budget, at, Aggregation.ForAll, other.Names, set => other.Contains(budget, at, set));

    /// <param name="mentioned">The free names that the body may have besides the member.</param>
    public Aggregate OverMembers(
        ExpansionBudget budget, Token at, Aggregation kind, ulong mentioned, Func<BoundName, Expression> body)
    {
        var set = new BoundName(at, Substitution.SlotAbove(Names | mentioned), Sort.Set);
        return Formulas.Over(at, kind, [set], distinct: false, Contains(budget, at, set), body(set));
    }

    private bool IsMember(Expression set) => set is BoundName name && name.Slot == member.Slot;
}
