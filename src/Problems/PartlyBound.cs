using System.Numerics;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems;

/// <summary>
/// Three-valued logic for <see cref="Candidates"/>. The names before one slot have their values, the name in that slot lies
/// between two sets, and any later name may be any set. Null stands for what is not known.
/// </summary>
/// <param name="known">The later slots that have their values all the same.</param>
internal sealed class PartlyBound(ulong[] bound, int slot, ulong least, ulong most, ulong all, ulong known = 0)
{
    private int FirstOpenSlot => least == most ? slot + 1 : slot;

    /// <summary>Whether all its free names have their values.</summary>
    public bool Fixes(Expression expression) => (expression.Names & ~known) >> FirstOpenSlot == 0;

    public PartlyBound Knowing(int laterSlot) => new(bound, slot, least, most, all, known | (1UL << laterSlot));

    /// <param name="settle">Is asked about the parts that bounds do not settle.</param>
    public bool? Truth(Expression formula, Func<Expression, bool?> settle)
    {
        if (formula is not Operation operation)
            return settle(formula);
        if (operation.Operator is Operator.And or Operator.Or)
        {
            var deciding = operation.Operator == Operator.Or;
            bool? truth = !deciding;
            for (var i = 0; i < operation.Operands.Length && truth != deciding; i++)
                truth = deciding ? truth | Truth(operation.Operands[i], settle) : truth & Truth(operation.Operands[i], settle);
            return truth;
        }

        return operation.Operator switch
        {
            Operator.Not => !Truth(operation.Left, settle),
            Operator.Implies =>
                !Truth(operation.Left, settle) is not true and var denied ? denied | Truth(operation.Right, settle) : true,
            _ => Relation(operation) ?? settle(operation),
        };
    }

    public (ulong Least, ulong Most) Set(Expression set) => set switch
    {
        FixedSet constant => (constant.Bits, constant.Bits),
        BoundName name when name.Slot < slot || (name.Names & known) != 0 => (bound[name.Slot], bound[name.Slot]),
        BoundName name => name.Slot == slot ? (least, most) : (0, all),
        Aggregate => (0, all),
        _ => Combine(((Operation)set).Operator, Set(((Operation)set).Left), Set(((Operation)set).Right)),
    };

    private static (ulong Least, ulong Most) Combine(Operator kind, (ulong Least, ulong Most) a, (ulong Least, ulong Most) b) =>
        kind switch
        {
            Operator.Intersection => (a.Least & b.Least, a.Most & b.Most),
            Operator.Union => (a.Least | b.Least, a.Most | b.Most),
            Operator.Difference => (a.Least & ~b.Most, a.Most & ~b.Least),
            _ => Combine(Operator.Union, Combine(Operator.Difference, a, b), Combine(Operator.Difference, b, a)),
        };

    private bool? Relation(Operation relation)
    {
        if (relation.Left.Sort != Sort.Number)
        {
            var kind = relation.Operator == Operator.Equal ? Operator.SymmetricDifference : Operator.Difference;
            var against = Combine(kind, Set(relation.Left), Set(relation.Right));
            return against.Least != 0 ? false : against.Most == 0 ? true : null;
        }

        if (Range(relation.Left) is not var (a, b) || Range(relation.Right) is not var (c, d))
            return null;
        return relation.Operator switch
        {
            Operator.Equal => b < c || d < a ? false : a == d && b == c ? true : null,
            Operator.Less => b < c ? true : d <= a ? false : null,
            _ => b <= c ? true : d < a ? false : null,
        };
    }

    private (BigInteger Low, BigInteger High)? Range(Expression number)
    {
        if (number is Constant constant)
            return (constant.Value, constant.Value);
        if (number is Operation { Operator: Operator.Size } size && Set(size.Left) is var (fewest, fullest))
            return (BitOperations.PopCount(fewest), BitOperations.PopCount(fullest));
        if (number is not Operation { Operands.Length: 2 } operation)
            return null;
        if (Range(operation.Left) is not var (a, b) || Range(operation.Right) is not var (c, d))
            return null;
        return operation.Operator switch
        {
            Operator.Add => (a + c, b + d),
            Operator.Subtract => (a - d, b - c),
            Operator.Multiply when new[] { a * c, a * d, b * c, b * d } is var corners => (corners.Min(), corners.Max()),
            Operator.Divide or Operator.Floor when a >= 0 && c > 0 => (a / d, b / c),
            Operator.Ceiling when a >= 0 && c > 0 => ((a + d - 1) / d, (b + c - 1) / c),
            _ => null,
        };
    }
}
