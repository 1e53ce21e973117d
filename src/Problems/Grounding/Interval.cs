using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>What the declarations say of a number: it lies between two bounds, and is a multiple of 1 / denominator.</summary>
internal readonly record struct Interval(Ratio Least, Ratio Greatest, long Denominator)
{
    /// <summary>For the scope's present values.</summary>
    public static Interval Of(Quantity quantity, ModelBuilder model)
    {
        var sum = new GroundSum(isExact: false);
        quantity.AddTo(sum, 1);
        var (least, greatest) = sum.Range(sum.Form.Terms(), model);
        return new Interval(Whole(least) / sum.Denominator, Whole(greatest) / sum.Denominator, sum.Denominator);

        Ratio Whole(long variablePart) => checked(variablePart + sum.Form.Constant);
    }

    /// <summary>
    /// A maximum is one of its terms, or 0 if none occurs. It is also at least as large as each term that is sure to occur.
    /// </summary>
    public static Interval OfExtremum(bool isMax, IEnumerable<(Interval Term, bool IsSure)> terms)
    {
        Interval? hull = null;
        Ratio? assured = null;
        foreach (var (term, isSure) in terms)
        {
            hull = hull?.Hull(term) ?? term;
            var worst = isMax ? term.Least : term.Greatest;
            if (isSure)
                assured = Ratio.Extreme(isMax, assured ?? worst, worst);
        }

        var zero = new Interval(0, 0, 1);
        return assured is not { } bound ? zero.Hull(hull ?? zero)
            : isMax ? hull!.Value with { Least = bound }
            : hull!.Value with { Greatest = bound };
    }

    public Interval Rounded(bool isUp) => isUp ? new(Least.Ceiling, Greatest.Ceiling, 1) : new(Least.Floor, Greatest.Floor, 1);

    private Interval Hull(Interval other) => new(
        Ratio.Extreme(isMax: false, Least, other.Least),
        Ratio.Extreme(isMax: true, Greatest, other.Greatest),
        checked(Denominator / Arithmetic.GreatestCommonDivisor(Denominator, other.Denominator) * other.Denominator));
}
