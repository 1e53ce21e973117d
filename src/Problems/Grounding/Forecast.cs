using System.Numerics;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Interval arithmetic on formulas without unknowns, while the set in one slot is only known to lie between two others.
/// It errs on one side only: what it rules out holds for no such set.
/// </summary>
internal readonly record struct Forecast(ulong[] Values, int Slot, ulong Least, ulong Most)
{
    private static readonly (long Low, long High) Anything = (long.MinValue, long.MaxValue);

    /// <summary>Whether the slot's set is settled, and so stands in the scope.</summary>
    public bool IsSettled => Least == Most;

    /// <summary>Whether quantifiers are asked if they have any values. The set must be settled.</summary>
    public bool LooksAhead { get; init; }

    /// <summary>The forecast for a family's condition, which calls the given set by slot 0.</summary>
    public Forecast About(Expression set)
    {
        var (least, most) = Set(set);
        return new Forecast(Values, 0, least, most);
    }

    public bool MayBe(Expression formula, bool truth)
    {
        if (formula is FixedMembership member && truth && Set(member.Set) is var (least, most))
            return member.Family.Members.Any(set => (least & ~set) == 0 && (set & ~most) == 0);
        if (formula is not Operation operation)
            return true;
        switch (operation.Operator)
        {
            case Operator.Not:
                return MayBe(operation.Left, !truth);
            case Operator.Implies:
                return truth
                    ? MayBe(operation.Left, false) || MayBe(operation.Right, true)
                    : MayBe(operation.Left, true) && MayBe(operation.Right, false);
            case Operator.And or Operator.Or:
                var needsAll = truth == (operation.Operator == Operator.And);
                foreach (var operand in operation.Operands)
                {
                    if (MayBe(operand, truth) != needsAll)
                        return !needsAll;
                }

                return needsAll;
            default:
                return operation.Left.Sort == Sort.Number ? MayCompare(operation, truth) : MayRelate(operation, truth);
        }
    }

    private static (long Low, long High) Spanning(params ReadOnlySpan<Int128> corners)
    {
        Int128 low = corners[0], high = corners[0];
        foreach (var corner in corners)
            (low, high) = (Int128.Min(low, corner), Int128.Max(high, corner));
        return low < long.MinValue || high > long.MaxValue ? Anything : ((long)low, (long)high);
    }

    private bool MayCompare(Operation comparison, bool truth)
    {
        var (left, right) = (Number(comparison.Left), Number(comparison.Right));
        return (comparison.Operator, truth) switch
        {
            (Operator.Equal, true) => left.Low <= right.High && right.Low <= left.High,
            (Operator.Equal, false) => left.Low < right.High || right.Low < left.High,
            (Operator.Less, true) => left.Low < right.High,
            (Operator.Less, false) => left.High >= right.Low,
            (_, true) => left.Low <= right.High,
            (_, false) => left.High > right.Low,
        };
    }

    private bool MayRelate(Operation relation, bool truth)
    {
        var (left, right) = (Set(relation.Left), Set(relation.Right));
        var isEquation = relation.Operator == Operator.Equal;
        return truth
            ? (left.Least & ~right.Most) == 0 && (!isEquation || (right.Least & ~left.Most) == 0)
            : (left.Most & ~right.Least) != 0 || (isEquation && (right.Most & ~left.Least) != 0);
    }

    private (long Low, long High) Number(Expression number)
    {
        if (number is Constant constant)
            return (constant.Value, constant.Value);
        if (number is not Operation { IsFractional: false } operation
            || operation.Operator is Operator.Power or Operator.Factorial or Operator.Position)
            return Anything;
        if (operation.Operator == Operator.Size)
        {
            var (least, most) = Set(operation.Left);
            return (BitOperations.PopCount(least), BitOperations.PopCount(most));
        }

        var (a, b) = Number(operation.Left);
        var (c, d) = Number(operation.Right);
        return operation.Operator switch
        {
            Operator.Add => Spanning((Int128)a + c, (Int128)b + d),
            Operator.Subtract => Spanning((Int128)a - d, (Int128)b - c),
            Operator.Multiply => Spanning((Int128)a * c, (Int128)a * d, (Int128)b * c, (Int128)b * d),
            Operator.Binomial => a >= 0 && b <= sizeof(ulong) * 8 && c == d ? Rising() : Anything,
            _ when c <= 0 || c != d || a == long.MinValue => Anything,
            Operator.Remainder when a != b || a < 0 => (0, c - 1),
            _ => Rising(),
        };

        (long, long) Rising() => (Arithmetic.Apply(operation, a, c), Arithmetic.Apply(operation, b, c));
    }

    private (ulong Least, ulong Most) Set(Expression set)
    {
        if (set is FixedSet { Bits: var bits })
            return (bits, bits);
        if (set is BoundName { Slot: var slot })
            return slot == Slot ? (Least, Most) : (Values[slot], Values[slot]);
        if (set is not Operation operation)
            return (0, ulong.MaxValue);
        var (left, right) = (Set(operation.Left), Set(operation.Right));
        return operation.Operator switch
        {
            Operator.Intersection => (left.Least & right.Least, left.Most & right.Most),
            Operator.Union => (left.Least | right.Least, left.Most | right.Most),
            Operator.Difference => (left.Least & ~right.Most, left.Most & ~right.Least),
            _ => ((left.Least & ~right.Most) | (right.Least & ~left.Most),
                (left.Most | right.Most) & ~(left.Least & right.Least)),
        };
    }
}
