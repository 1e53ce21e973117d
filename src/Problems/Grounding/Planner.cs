using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>Turns the syntax tree into rules and quantities, which read their names' values from the scope.</summary>
internal sealed class Planner(Scope scope, ModelBuilder model)
{
    // A count needs its condition both ways round, so without these, nested counts would be planned exponentially often.
    private readonly Dictionary<Expression, Rule> assertions = [];
    private readonly Dictionary<Expression, Rule> denials = [];
    private readonly Dictionary<Aggregate, Tally> tallies = [];

    public Scope Scope => scope;

    public List<DeclaredFamily> Families { get; } = [];

    public List<DeclaredNumber> Numbers { get; } = [];

    /// <summary>The <see cref="Statement.RepeatsPatterns"/> of the statement that is being planned.</summary>
    public bool RepeatsPatterns { get; set; }

    private NumberPlanner NumberPlanner => field ??= new NumberPlanner(this, model);

    /// <summary>The rule that says the formula has the given truth value.</summary>
    public Rule PlanFormula(Expression formula, bool truth)
    {
        var planned = truth ? assertions : denials;
        if (planned.TryGetValue(formula, out var rule))
            return rule;
        return planned[formula] = formula switch
        {
            Membership member => new MemberRule(scope, Families[member.Family], member.Set, PlanSet(member.Set), truth)
            {
                Names = member.Names,
                CanFail = member.CanFail,
                HasLoops = member.HasAggregates,
            },
            FixedMembership member when PlanSet(member.Set) is var set =>
                Test(member, truth, () => member.Family.Members.Contains(set()) == truth, TalliesOf(member.Set)),
            Aggregate quantifier => new BinderPlanner(this, quantifier).PlanQuantifier(truth),
            _ => PlanOperation((Operation)formula, truth),
        };
    }

    public Quantity PlanNumber(Expression number) => NumberPlanner.Plan(number);

    public Tally PlanTally(Aggregate aggregate)
    {
        if (tallies.TryGetValue(aggregate, out var tally))
            return tally;
        var inner = aggregate.Body is null ? []
            : aggregate.Body.Sort == Sort.Number ? PlanNumber(aggregate.Body).Tallies
            : TalliesOf(aggregate.Body);
        return tallies[aggregate] = new BinderPlanner(this, aggregate).PlanTally(inner);
    }

    /// <summary>The set must be free of unknowns.</summary>
    public Func<ulong> PlanSet(Expression set)
    {
        var values = scope.Values;
        if (set is FixedSet { Bits: var bits })
            return () => bits;
        if (set is BoundName { Slot: var slot })
            return () => values[slot];
        if (set is Aggregate terms)
            return PlanTerms(terms);
        var operation = (Operation)set;
        Func<ulong> left = PlanSet(operation.Left), right = PlanSet(operation.Right);
        return operation.Operator switch
        {
            Operator.Intersection => () => left() & right(),
            Operator.Union => () => left() | right(),
            Operator.Difference => () => left() & ~right(),
            _ => () => left() ^ right(),
        };
    }

    /// <summary>Those of a set's outermost unions and intersections.</summary>
    public Tally[] TalliesOf(Expression set) => set switch
    {
        { HasAggregates: false } => [],
        Aggregate terms => [PlanTally(terms)],
        _ => [.. ((Operation)set).Operands.SelectMany(TalliesOf)],
    };

    /// <param name="holds">Whether the source has the given truth value.</param>
    public TestRule Test(Expression source, bool truth, Func<bool> holds, Tally[] inside) => new(scope, holds, inside)
    {
        Source = source,
        Truth = truth,
        Names = source.Names,
        Outlook = (wanted, forecast) => forecast.MayBe(source, wanted == truth),
        IsKnown = true,
        CanFail = source.CanFail,
        HasLoops = inside.Length > 0,
    };

    private Rule PlanOperation(Operation operation, bool truth)
    {
        switch (operation.Operator)
        {
            case Operator.Not:
                return PlanFormula(operation.Left, !truth);
            case Operator.And or Operator.Or:
                var parts = new List<Rule>();
                foreach (var operand in operation.Operands)
                    parts.Add(PlanFormula(operand, truth));
                var isConjunction = operation.Operator == (truth ? Operator.And : Operator.Or);
                return JunctionRule.Of(scope, isConjunction, parts);
            case Operator.Implies:
                return JunctionRule.Of(scope, !truth, [PlanFormula(operation.Left, !truth), PlanFormula(operation.Right, truth)]);
            default:
                return operation.Left.Sort == Sort.Number
                    ? NumberPlanner.PlanComparison(operation, truth)
                    : PlanSetRelation(operation, truth);
        }
    }

    private TestRule PlanSetRelation(Operation relation, bool truth)
    {
        Func<ulong> left = PlanSet(relation.Left), right = PlanSet(relation.Right);
        Func<ulong> against = relation.Operator == Operator.Equal ? () => left() ^ right() : () => left() & ~right();
        Func<ulong>? inFavour = relation.Left.Sort == Sort.Element ? () => left() & right() : null;
        Func<bool> holds = truth ? () => against() == 0 : () => against() != 0;

        // A union over a name's subsets, say, does not treat each of its elements on its own, as a loop's demands must.
        if (relation.HasAggregates)
            return Test(relation, truth, holds, [.. relation.Operands.SelectMany(TalliesOf)]);
        return new TestRule(scope, holds, [])
        {
            Names = relation.Names,
            Outlook = (wanted, forecast) => forecast.MayBe(relation, wanted == truth),
            IsKnown = true,
            EmptyIfTrue = truth ? against : inFavour,
            EmptyIfFalse = truth ? inFavour : against,
        };
    }

    private Func<ulong> PlanTerms(Aggregate terms)
    {
        var tally = PlanTally(terms);
        var term = PlanSet(terms.Body!);
        ulong? known = null;
        return terms.Names == 0 ? () => known ??= Value() : Value;

        ulong Value() => terms.Kind == Aggregation.Union
            ? tally.Cases().Aggregate(0UL, (union, _) => union | term())
            : tally.Cases().Aggregate(scope.All, (intersection, _) => intersection & term());
    }
}
