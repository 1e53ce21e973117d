using System.Numerics;
using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>Turns the syntax tree into rules and quantities, which read their names' values from the scope.</summary>
internal sealed class Planner(Scope scope, ModelBuilder model)
{
    // A count needs its condition both ways round, so without these, nested counts would be planned exponentially often.
    private readonly Dictionary<Expression, Rule> assertions = [];
    private readonly Dictionary<Expression, Rule> denials = [];
    private readonly Dictionary<Expression, Quantity> quantities = [];

    public Scope Scope => scope;

    public List<DeclaredFamily> Families { get; } = [];

    public List<int> NumberVariables { get; } = [];

    /// <summary>The rule that says the formula has the given truth value.</summary>
    public Rule PlanFormula(Expression formula, bool truth)
    {
        var planned = truth ? assertions : denials;
        if (planned.TryGetValue(formula, out var rule))
            return rule;
        return planned[formula] = formula switch
        {
            Membership member =>
                new MemberRule(scope, Families[member.Family], member.Set, PlanSet(member.Set), truth) { Names = member.Names },
            Aggregate quantifier => new BinderPlanner(this, quantifier).PlanQuantifier(truth),
            _ => PlanOperation((Operation)formula, truth),
        };
    }

    public Quantity PlanNumber(Expression number)
    {
        if (quantities.TryGetValue(number, out var quantity))
            return quantity;
        return quantities[number] = number switch
        {
            Constant { Value: var value } => Quantity.Known(() => value, []),
            UnknownNumber unknown => new Quantity((sum, factor) => sum.Form.Add(NumberVariables[unknown.Index], factor), []),
            Aggregate sum => PlanSum(sum),
            _ => PlanArithmetic((Operation)number),
        };
    }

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
                return operation.Left.Sort == Sort.Number ? PlanComparison(operation, truth) : PlanSetRelation(operation, truth);
        }
    }

    private TestRule PlanSetRelation(Operation relation, bool truth)
    {
        Func<ulong> left = PlanSet(relation.Left), right = PlanSet(relation.Right);
        Func<ulong> against = relation.Operator == Operator.Equal ? () => left() ^ right() : () => left() & ~right();
        Func<ulong>? inFavour = relation.Left.Sort == Sort.Element ? () => left() & right() : null;
        return new TestRule(scope, truth ? () => against() == 0 : () => against() != 0, [])
        {
            Names = relation.Names,
            Outlook = (wanted, forecast) => forecast.MayBe(relation, wanted == truth),
            IsKnown = true,
            EmptyIfTrue = truth ? against : inFavour,
            EmptyIfFalse = truth ? inFavour : against,
        };
    }

    private Rule PlanComparison(Operation comparison, bool truth)
    {
        Quantity left = PlanNumber(comparison.Left), right = PlanNumber(comparison.Right);
        Tally[] tallies = [.. left.Tallies, .. right.Tallies];
        if (left.Value is { } first && right.Value is { } second)
        {
            Func<bool> holds = (comparison.Operator, truth) switch
            {
                (Operator.Equal, true) => () => first() == second(),
                (Operator.Equal, false) => () => first() != second(),
                (Operator.Less, true) => () => first() < second(),
                (Operator.Less, false) => () => first() >= second(),
                (_, true) => () => first() <= second(),
                (_, false) => () => first() > second(),
            };
            return new TestRule(scope, holds, tallies)
            {
                Names = comparison.Names,
                Outlook = (wanted, forecast) => forecast.MayBe(comparison, wanted == truth),
                IsKnown = true,
                CanFail = comparison.CanFail,
                HasLoops = tallies.Length > 0,
            };
        }

        var gap = comparison.Operator == Operator.Less ? 1 : 0;
        var forward = truth ? AtMost(left, right, gap) : AtMost(right, left, 1 - gap);
        return comparison.Operator == Operator.Equal
            ? JunctionRule.Of(scope, truth, [forward, truth ? AtMost(right, left, 0) : AtMost(left, right, 1)])
            : forward;

        InequalityRule AtMost(Quantity lesser, Quantity greater, int difference) =>
            new(scope, model, lesser, greater, difference)
            {
                Names = comparison.Names,
                CanFail = comparison.CanFail,
                HasLoops = tallies.Length > 0,
            };
    }

    private Quantity PlanSum(Aggregate sum)
    {
        var tally = new BinderPlanner(this, sum).PlanTally();
        if (sum.HasUnknowns)
            return new Quantity(tally.AddTo, [tally]);
        long? value = null;
        return Quantity.Known(sum.Names == 0 ? () => value ??= tally.Value() : tally.Value, [tally]);
    }

    private Quantity PlanArithmetic(Operation operation)
    {
        if (operation.Operator == Operator.Size)
        {
            var set = PlanSet(operation.Left);
            return Quantity.Known(() => BitOperations.PopCount(set()), []);
        }

        Quantity left = PlanNumber(operation.Left), right = PlanNumber(operation.Right);
        Tally[] tallies = [.. left.Tallies, .. right.Tallies];
        if (left.Value is { } first && right.Value is { } second)
            return Quantity.Known(Arithmetic.Plan(operation, first, second), tallies);
        if (operation.Operator == Operator.Multiply)
        {
            var (scale, scaled) = left.Value is null ? (right.Value!, left) : (left.Value, right);
            return new Quantity((sum, factor) => scaled.AddTo(sum, checked(factor * scale())), tallies);
        }

        return new Quantity(AddBoth, tallies);

        void AddBoth(GroundSum sum, long factor)
        {
            left.AddTo(sum, factor);
            right.AddTo(sum, operation.Operator == Operator.Add ? factor : checked(-factor));
        }
    }

    private Func<ulong> PlanSet(Expression set)
    {
        var values = scope.Values;
        if (set is FixedSet { Bits: var bits })
            return () => bits;
        if (set is BoundName { Slot: var slot })
            return () => values[slot];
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
}
