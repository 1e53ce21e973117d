using System.Numerics;
using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>Turns the syntax of numbers into quantities, and that of their comparisons into rules.</summary>
internal sealed class NumberPlanner(Planner planner, ModelBuilder model)
{
    private readonly Dictionary<Expression, Quantity> quantities = [];

    public Quantity Plan(Expression number)
    {
        if (quantities.TryGetValue(number, out var quantity))
            return quantity;
        return quantities[number] = number switch
        {
            Constant { Value: var value } => Quantity.Known(() => value, []),
            UnknownNumber unknown => PlanUnknown(unknown),
            Aggregate sum => PlanSum(sum),
            Extremum extremum => PlanExtremum(extremum),
            Operation { Operator: Operator.Position } position when planner.PlanSet(position.Left) is var element =>
                Quantity.Known(() => BitOperations.Log2(element()) + 1, []),
            Proxy proxy => proxy.Variable,
            _ => PlanArithmetic((Operation)number),
        };
    }

    public Rule PlanComparison(Operation comparison, bool truth)
    {
        Quantity left = Plan(comparison.Left), right = Plan(comparison.Right);
        if (!comparison.HasUnknowns)
            return PlanTest(comparison, truth, left, right);
        var isStrict = comparison.Operator == Operator.Less;
        var (first, second) = (comparison.Left, comparison.Right);
        var forward = truth ? AtMost(comparison, first, second, isStrict) : AtMost(comparison, second, first, !isStrict);
        if (comparison.Operator != Operator.Equal)
            return forward;
        var backward = truth ? AtMost(comparison, second, first, isStrict: false) : AtMost(comparison, first, second, true);
        return JunctionRule.Of(planner.Scope, truth, [forward, backward]);
    }

    private static Quantity Remembering(Expression number, Func<Ratio> value, Tally[] tallies)
    {
        Ratio? known = null;
        return Quantity.Known(number.Names == 0 ? () => known ??= value() : value, number.IsFractional, tallies);
    }

    private TestRule PlanTest(Operation comparison, bool truth, Quantity left, Quantity right)
    {
        // Two fractions compare as the sign of their difference does with 0.
        var (first, second) = left.Value is null || right.Value is null
            ? (() => Ratio.Compare(left.Exact!(), right.Exact!()), () => 0)
            : (left.Value, right.Value);
        Func<bool> holds = (comparison.Operator, truth) switch
        {
            (Operator.Equal, true) => () => first() == second(),
            (Operator.Equal, false) => () => first() != second(),
            (Operator.Less, true) => () => first() < second(),
            (Operator.Less, false) => () => first() >= second(),
            (_, true) => () => first() <= second(),
            (_, false) => () => first() > second(),
        };
        return planner.Test(comparison, truth, holds, [.. left.Tallies, .. right.Tallies]);
    }

    private Rule AtMost(Operation comparison, Expression lesser, Expression greater, bool isStrict)
    {
        Quantity left = Plan(lesser), right = Plan(greater);
        var inequality = new Operation(
            comparison.At, Sort.Formula, isStrict ? Operator.Less : Operator.LessOrEqual, lesser, greater);
        if (Extrema.Spread(inequality, SignOf) is not var (extremum, formula))
        {
            return new InequalityRule(planner.Scope, model, left, right, isStrict)
            {
                Names = comparison.Names,
                CanFail = comparison.CanFail,
                HasLoops = left.Tallies.Length + right.Tallies.Length > 0,
            };
        }

        var rule = planner.PlanFormula(formula, true);
        return extremum.CanFail ? JunctionRule.Of(planner.Scope, true, [RequireValue(extremum), rule]) : rule;
    }

    /// <summary>A test that always holds. A quantifier may stop early, but an extremum needs a value for every term.</summary>
    private TestRule RequireValue(Extremum extremum)
    {
        var quantity = Plan(extremum);
        return planner.Test(extremum, true, Visit, quantity.Tallies);

        bool Visit()
        {
            quantity.AddTo(new GroundSum(isExact: false), 1);
            return true;
        }
    }

    private int SignOf(Expression number) =>
        number is { Names: 0, HasUnknowns: false, CanFail: false } ? Math.Sign(Plan(number).Exact!().Numerator) : 0;

    private Quantity PlanUnknown(UnknownNumber unknown)
    {
        var variable = planner.Numbers[unknown.Index].Find(unknown, [.. unknown.Arguments.Select(planner.PlanSet)]);
        return new Quantity((sum, factor) => sum.Add(variable(), factor), [.. unknown.Arguments.SelectMany(planner.TalliesOf)]);
    }

    private Quantity PlanSum(Aggregate sum)
    {
        var tally = planner.PlanTally(sum);
        var weight = Plan(sum.Body!);
        var conditional = sum.Body!.HasUnknowns && Extrema.Conditional(sum) is { } term ? Plan(term) : null;
        if (sum.HasUnknowns)
            return new Quantity((total, factor) => tally.AddTo(total, factor, weight, conditional), [tally]);
        return Remembering(sum, Total, [tally]);

        Ratio Total()
        {
            var total = new GroundSum(isExact: false);
            tally.AddTo(total, 1, weight, null);
            return total.Denominator == 1 ? total.Form.Constant : (Ratio)total.Form.Constant / total.Denominator;
        }
    }

    private Quantity PlanExtremum(Extremum extremum)
    {
        Tally[] tallies = [.. extremum.Ranges.Select(planner.PlanTally)];
        Quantity[] terms = [.. extremum.Ranges.Select(range => Plan(range.Body!))];
        if (!extremum.HasUnknowns)
            return Remembering(extremum, Value, tallies);
        return new Proxy(planner, extremum, tallies, Bounds, Bound).Use;

        Expression Bound(Proxy proxy, bool isAbove) => Extrema.Bound(extremum, proxy, isAbove);

        Ratio Value()
        {
            Ratio? best = null;
            for (var i = 0; i < tallies.Length; i++)
            {
                foreach (var _ in tallies[i].Cases())
                    best = best is { } other ? Ratio.Extreme(extremum.IsMax, other, terms[i].Exact!()) : terms[i].Exact!();
            }

            return best ?? 0;
        }

        Interval Bounds() => Interval.OfExtremum(
            extremum.IsMax,
            tallies.Zip(terms).SelectMany(
                range => range.First.Cases(), (range, condition) => (Interval.Of(range.Second, model), condition.Is(true))));
    }

    private Quantity PlanArithmetic(Operation operation)
    {
        if (operation.Operator == Operator.Size)
        {
            var set = planner.PlanSet(operation.Left);
            return Quantity.Known(() => BitOperations.PopCount(set()), planner.TalliesOf(operation.Left));
        }

        Quantity left = Plan(operation.Left), right = Plan(operation.Right);
        Tally[] tallies = operation.Operands.Length == 1 ? left.Tallies : [.. left.Tallies, .. right.Tallies];
        if (left.Value is { } first && right.Value is { } second && !operation.IsFractional)
            return Quantity.Known(Arithmetic.Plan(operation, first, second), tallies);
        if (!operation.HasUnknowns)
            return Quantity.Known(Calculate, operation.IsFractional, tallies);
        var (scale, scaled) = left.Exact is null ? (right.Exact!, left) : (left.Exact, right);
        return operation.Operator switch
        {
            Operator.Add or Operator.Subtract => new Quantity(AddBoth, tallies),
            Operator.Multiply => new Quantity((sum, factor) => scaled.AddTo(sum, factor * scale()), tallies),
            Operator.Fraction =>
                new Quantity((sum, factor) => left.AddTo(sum, Arithmetic.Apply(operation, factor, scale())), tallies),
            _ => PlanRounding(operation, tallies),
        };

        Ratio Calculate() => Arithmetic.Apply(operation, left.Exact!(), right.Exact!());

        void AddBoth(GroundSum sum, Ratio factor)
        {
            left.AddTo(sum, factor);
            right.AddTo(sum, operation.Operator == Operator.Add ? factor : -factor);
        }
    }

    /// <summary>The floor of x is the integer q with q ≤ x &lt; q + 1, and its ceiling that with q − 1 &lt; x ≤ q.</summary>
    private Quantity PlanRounding(Operation rounding, Tally[] tallies)
    {
        var (dividend, divisor) = (rounding.Left, rounding.Right);
        if (rounding.Operator == Operator.Remainder)
        {
            var multiple = Number(Operator.Multiply, divisor, Number(Operator.Floor, dividend, divisor));
            return Plan(Number(Operator.Subtract, dividend, multiple));
        }

        if (rounding.Operator == Operator.Divide)
            rounding.At.Warn("This division rounds down. Write 'floor(a / b)', 'ceil(a / b)' or 'frac(a, b)' instead.");
        var quotient = Number(Operator.Fraction, dividend, divisor);
        var exact = Plan(quotient);
        var isUp = rounding.Operator == Operator.Ceiling;
        return new Proxy(planner, rounding, tallies, () => Interval.Of(exact, model).Rounded(isUp), Bound).Use;

        Operation Number(Operator kind, Expression left, Expression right) => new(rounding.At, Sort.Number, kind, left, right);

        Expression Bound(Proxy proxy, bool isAbove)
        {
            var (lesser, greater) = isAbove ? ((Expression)quotient, (Expression)proxy) : (proxy, quotient);
            var next = Number(Operator.Add, greater, new Constant(rounding.At, 1));
            return isAbove == isUp
                ? new Operation(rounding.At, Sort.Formula, Operator.LessOrEqual, lesser, greater)
                : new Operation(rounding.At, Sort.Formula, Operator.Less, lesser, next);
        }
    }
}
