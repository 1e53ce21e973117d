using System.Numerics;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Bounds on a number that depends on bound sets, whatever their values. An integer binder with such a bound is unrolled over
/// all that the bound allows, and each copy is guarded by the bound itself.
/// </summary>
internal readonly record struct Hull(BigInteger Least, BigInteger Most)
{
    // An operator that is not monotone is tried at every pair of operands, if there are no more than these.
    private const int MostPairs = 10_000;

    public static Hull Of(ParseContext context, Expression number)
    {
        if (number.Names == 0 && !number.IsFractional)
            return Around(context.Folding.Require(number, "A bound"));
        var points = context.Parsed.Ground.Size;
        switch (number)
        {
            case Operation { Operator: Operator.Size }:
                return new Hull(0, points);
            case Operation { Operator: Operator.Position }:
                return new Hull(1, points);
            case Operation { IsFractional: false } operation:
                return Of(context, operation, Of(context, operation.Left), Of(context, operation.Right));
            case Aggregate sum:
                var cases = sum.Binders.Aggregate(BigInteger.One, (product, binder) => product * ValuesOf(binder, points));
                var term = Of(context, sum.Body!);
                return Around(0, cases * term.Least, cases * term.Most);
            case Extremum extremum:
                var terms = Array.ConvertAll(extremum.Ranges, range => Of(context, range.Body!));
                if (Array.Exists(extremum.Ranges, range => range.Binders.Length > 0 || range.Where is not null))
                    return Around([0, .. terms.SelectMany(each => new[] { each.Least, each.Most })]);
                return extremum.IsMax
                    ? new Hull(terms.Max(each => each.Least), terms.Max(each => each.Most))
                    : new Hull(terms.Min(each => each.Least), terms.Min(each => each.Most));
            default:
                throw Unbounded(number);
        }
    }

    private static Hull Of(ParseContext context, Operation operation, Hull left, Hull right)
    {
        if (operation.Operator is Operator.Add)
            return new Hull(left.Least + right.Least, left.Most + right.Most);
        if (operation.Operator is Operator.Subtract)
            return new Hull(left.Least - right.Most, left.Most - right.Least);
        if (!left.Fits || !right.Fits)
            throw Unbounded(operation);
        if (operation.Operator is Operator.Multiply)
            return Around(left.Least * right.Least, left.Least * right.Most, left.Most * right.Least, left.Most * right.Most);
        if (left.Count * right.Count > MostPairs)
            throw Unbounded(operation);
        context.Budget.Spend(operation.At, (long)(left.Count * right.Count));
        var values = left.Values().SelectMany(a => right.Values().Select(b => Folding.Apply(operation, a, b))).OfType<long>();
        return Around([.. values.DefaultIfEmpty()]);
    }

    public BigInteger Count => BigInteger.Max(0, Most - Least + 1);

    public bool Fits => Least >= long.MinValue && Most <= long.MaxValue;

    public IEnumerable<long> Values()
    {
        for (var value = Least; value <= Most; value++)
            yield return (long)value;
    }

    private static Hull Around(params BigInteger[] values) => new(values.Min(), values.Max());

    private static BigInteger ValuesOf(Binder binder, int points) =>
        binder.Range is FixedMembership given ? given.Family.Members.Count
        : binder.Name.Sort == Sort.Element ? points
        : BigInteger.One << points;

    private static ProblemException Unbounded(Expression number) =>
        number.At.Error(
            "The compiler cannot tell which values this number takes.",
            "Bind an integer with constant bounds, as in 'i in 0..n where i <= ...'.");
}
