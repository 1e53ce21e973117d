using System.Numerics;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Tells when a decimal is plainly a rounded fraction. Only a convergent p/q of its continued fraction can be that close, and
/// about q² of them lie in a unit interval, so a match is no accident when q² times the last place is tiny. A decimal that is
/// a whole last place away, such as 3.999999, is somebody's strict inequality and not a rounded 4.
/// </summary>
internal static class RoundedDecimal
{
    private const int LargestDenominator = 1_000_000;
    private const int LargestFamiliarDenominator = 12;
    private const int DigitsOfADouble = 16;

    // A few roundings of a double, relative to its value.
    private static readonly Fraction DoubleNoise = Fraction.Of(1, 1L << 50);

    /// <param name="value">Positive.</param>
    /// <param name="lastPlace">The value of a 1 in the place of the last digit that is not 0.</param>
    public static Fraction? FractionBehind(Fraction value, Fraction lastPlace, int digits)
    {
        var noise = digits >= DigitsOfADouble ? value * DoubleNoise : 0;
        foreach (var near in Convergents(value).TakeWhile(near => near != value && near.Denominator <= LargestDenominator))
        {
            var error = (near - value).Magnitude;
            var isCutOff = value < near && error < lastPlace;
            var odds = near.Denominator <= LargestFamiliarDenominator ? 100 : 1000;
            if ((2 * error <= lastPlace || isCutOff || error <= noise)
                && (lastPlace + noise) * (near.Denominator * near.Denominator * odds) <= 1)
                return near;
        }

        return null;
    }

    private static IEnumerable<Fraction> Convergents(Fraction value)
    {
        (BigInteger Top, BigInteger Bottom) earlier = (0, 1), last = (1, 0);
        for (var rest = value; ; rest = 1 / (rest - rest.Floor))
        {
            (earlier, last) = (last, ((rest.Floor * last.Top) + earlier.Top, (rest.Floor * last.Bottom) + earlier.Bottom));
            yield return Fraction.Of(last.Top, last.Bottom);
            if (rest.IsWhole)
                yield break;
        }
    }
}
