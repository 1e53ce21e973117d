using System.Numerics;

namespace Symbreak.Proofs.Vipr;

internal enum Sense
{
    AtMost = -1,
    Equal = 0,
    AtLeast = 1,
}

/// <summary>
/// A constraint of a VIPR certificate: (Σ Terms) / Denominator compared with Bound / Denominator. The denominator is
/// positive, variables rise strictly and no coefficient is 0. Every variable is an integer.
/// </summary>
internal sealed record RationalRow(
    (int Variable, BigInteger Coefficient)[] Terms, Sense Sense, BigInteger Bound, BigInteger Denominator)
{
    public bool IsAbsurd => Terms.Length == 0 && (Sense == Sense.Equal ? !Bound.IsZero : Bound.Sign == (int)Sense);

    public bool HasIntegerTerms => Terms.All(term => (term.Coefficient % Denominator).IsZero);

    public static RationalRow Of(IReadOnlyList<(int Variable, Fraction Value)> terms, Sense sense, Fraction bound)
    {
        var denominator = terms.Aggregate(bound.Denominator, (common, term) => CommonMultiple(common, term.Value.Denominator));
        List<(int Variable, BigInteger Coefficient)> merged = [];
        foreach (var (variable, value) in terms.OrderBy(term => term.Variable))
        {
            if (merged.Count > 0 && merged[^1].Variable == variable)
                merged[^1] = (variable, merged[^1].Coefficient + Scale(value));
            else
                merged.Add((variable, Scale(value)));
        }

        return new RationalRow([.. merged.Where(term => !term.Coefficient.IsZero)], sense, Scale(bound), denominator);

        BigInteger Scale(Fraction value) => value.Numerator * (denominator / value.Denominator);
    }

    /// <summary>
    /// Σ multiplier · row, or null if the multipliers' signs mix ≤ with ≥. The scratch array is all 0 before and after.
    /// </summary>
    public static RationalRow? Combination(IReadOnlyList<(RationalRow Row, Fraction Multiplier)> parts, BigInteger[] scratch)
    {
        var senses = parts.Select(part => (int)part.Row.Sense * part.Multiplier.Numerator.Sign)
            .Where(sign => sign != 0).Distinct().ToList();
        if (senses.Count > 1)
            return null;
        var denominator = parts.Aggregate(
            BigInteger.One, (common, part) => CommonMultiple(common, part.Row.Denominator * part.Multiplier.Denominator));
        var bound = BigInteger.Zero;
        List<int> touched = [];
        foreach (var (row, multiplier) in parts)
        {
            var factor = multiplier.Numerator * (denominator / (row.Denominator * multiplier.Denominator));
            bound += factor * row.Bound;
            foreach (var (variable, coefficient) in row.Terms)
            {
                if (scratch[variable].IsZero)
                    touched.Add(variable);
                scratch[variable] += coefficient.IsOne ? factor : factor * coefficient;
            }
        }

        (int Variable, BigInteger)[] terms =
            [.. touched.Where(v => !scratch[v].IsZero).Distinct().Order().Select(v => (v, scratch[v]))];
        foreach (var (variable, _) in terms)
            scratch[variable] = BigInteger.Zero;
        return new RationalRow(terms, (Sense)senses.SingleOrDefault(), bound, denominator);
    }

    public static BigInteger Floor(BigInteger numerator, BigInteger denominator)
    {
        var (quotient, remainder) = BigInteger.DivRem(numerator, denominator);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>With its bound moved inwards to an integer, which is valid when it has integer terms.</summary>
    public RationalRow Rounded() => Sense switch
    {
        Sense.AtMost => this with { Bound = Floor(Bound, Denominator) * Denominator },
        Sense.AtLeast => this with { Bound = -Floor(-Bound, Denominator) * Denominator },
        _ => this,
    };

    public bool Dominates(RationalRow other)
    {
        if (IsAbsurd)
            return true;
        var excess = ((Bound * other.Denominator) - (other.Bound * Denominator)).Sign;
        return (Sense == Sense.Equal || Sense == other.Sense) && (excess == 0 || excess == (int)other.Sense) && HasTermsOf(other);
    }

    /// <summary>Whether this is a·x ≤ β and the other a·x ≥ β + 1, with a and β integers.</summary>
    public bool SplitsWith(RationalRow above) =>
        Sense == Sense.AtMost && above.Sense == Sense.AtLeast && HasTermsOf(above) && HasIntegerTerms
            && (Bound % Denominator).IsZero
        && (Bound + Denominator) * above.Denominator == above.Bound * Denominator;

    private bool HasTermsOf(RationalRow other) =>
        Terms.Length == other.Terms.Length && Terms.Zip(other.Terms).All(pair =>
            pair.First.Variable == pair.Second.Variable
                && pair.First.Coefficient * other.Denominator == pair.Second.Coefficient * Denominator);

    private static BigInteger CommonMultiple(BigInteger left, BigInteger right) =>
        right.IsOne || (left % right).IsZero ? left : left / BigInteger.GreatestCommonDivisor(left, right) * right;
}
