using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Turns inequalities about a maximum or a minimum into quantifiers. A maximum is small enough if every term is, which takes
/// a row for each and no case split, and it is large enough if some term is. With no terms, the inequality must hold of 0.
/// </summary>
internal static class Extrema
{
    /// <summary>
    /// An equivalent formula without the one extremum of unknowns that the inequality adds or subtracts. Null if there are
    /// several, since the rows would multiply; each then gets a <see cref="Proxy"/>.
    /// </summary>
    /// <param name="signOf">The sign of a number that is the same for all values of the names, or else 0.</param>
    public static (Extremum Extremum, Expression Formula)? Spread(Operation inequality, Func<Expression, int> signOf)
    {
        List<Occurrence> found = [];
        Find(inequality, () => 1, term => term);
        return found is [var only] && only.Sign() is not 0 and var direction
            ? (only.Extremum, Spread(only.Extremum, mustBeSmall: direction > 0, only.With))
            : null;

        void Find(Expression node, Func<int> sign, Func<Expression, Expression> with)
        {
            if (!node.HasUnknowns || !node.HasAggregates)
                return;
            if (node is Extremum extremum)
                found.Add(new Occurrence(extremum, sign, with));
            if (node is not Operation outer || (outer.Divides && outer.Operator != Operator.Fraction))
                return;
            var scales = outer.Operator is Operator.Multiply or Operator.Fraction;
            var rightSign = outer.Operator == Operator.Add ? 1 : -1;
            Find(outer.Left, () => sign() * (scales ? signOf(outer.Right) : 1), term => with(Replace(outer, 0, term)));
            Find(outer.Right, () => sign() * (scales ? signOf(outer.Left) : rightSign), term => with(Replace(outer, 1, term)));
        }
    }

    /// <summary>The formula that says the proxy is at least, or at most, the extremum.</summary>
    public static Expression Bound(Extremum extremum, Proxy proxy, bool isAbove) => Spread(
        extremum,
        mustBeSmall: isAbove,
        term => new Operation(extremum.At, Sort.Formula, Operator.LessOrEqual, isAbove ? [term, proxy] : [proxy, term]));

    /// <summary>A sum's body if its case occurs, and 0 if not. Null if the cases do not depend on unknowns.</summary>
    public static Extremum? Conditional(Aggregate sum)
    {
        Expression[] conditions = [.. sum.Binders.Select(binder => binder.Range).Append(sum.Where).OfType<Expression>()];
        if (!Array.Exists(conditions, condition => condition.HasUnknowns))
            return null;
        var occurs = Join(sum.At, isConjunction: true, conditions);
        return new Extremum(sum.At, isMax: true, new Aggregate(sum.At, Aggregation.Sum, [], distinct: false, occurs, sum.Body));
    }

    /// <param name="mustBeSmall">Whether the inequality stays true as the extremum falls. If not, it does as it rises.</param>
    /// <param name="holdsOf">The inequality with another number in the extremum's place.</param>
    private static Operation Spread(Extremum extremum, bool mustBeSmall, Func<Expression, Expression> holdsOf)
    {
        var (at, ranges) = (extremum.At, extremum.Ranges);

        // Where there is at most one term, every term will do as well as some.
        var needsEvery = extremum.IsMax == mustBeSmall || ranges is [{ Binders: [] }];
        var kind = needsEvery ? Aggregation.ForAll : Aggregation.Exists;
        Expression[] parts = [.. ranges.Select(range => range.Over(kind, holdsOf(range.Body!)))];
        if (Array.Exists(ranges, range => range is { Binders: [], Where: null }))
            return Join(at, needsEvery, parts);

        var ofZero = holdsOf(new Constant(at, 0));
        var hasTerms = Join(at, false, [.. ranges.Select(range => range.Over(Aggregation.Exists, null))]);

        // Beside terms that are not negative, a maximum may as well have the term 0, which spares asking whether there are any.
        if (hasTerms.HasUnknowns && extremum.IsMax && needsEvery == mustBeSmall && Array.TrueForAll(ranges, IsNeverNegative))
            return Join(at, needsEvery, [ofZero, .. parts]);
        var ifNone = Join(at, !needsEvery, [ofZero, needsEvery ? hasTerms : Operation.Not(at, hasTerms)]);
        return Join(at, needsEvery, [ifNone, .. parts]);
    }

    private static bool IsNeverNegative(Expression number) => number switch
    {
        Constant constant => constant.Value >= 0,
        Aggregate sum => IsNeverNegative(sum.Body!),
        Operation { Operator: Operator.Add or Operator.Multiply } both => Array.TrueForAll(both.Operands, IsNeverNegative),
        _ => number is Operation { Operator: Operator.Size },
    };

    private static Operation Join(Token at, bool isConjunction, Expression[] parts) =>
        new Operation(at, Sort.Formula, isConjunction ? Operator.And : Operator.Or, parts);

    private static Operation Replace(Operation operation, int place, Expression operand) => new(
        operation.At, operation.Sort, operation.Operator, place == 0 ? [operand, operation.Right] : [operation.Left, operand]);

    /// <param name="Sign">That of its coefficient on the lesser side; 0 if it varies.</param>
    private sealed record Occurrence(Extremum Extremum, Func<int> Sign, Func<Expression, Expression> With);
}
