using System.Numerics;

namespace Symbreak.Problems.Formats;

/// <summary>An exact number of a model file, in lowest terms. The default is 0.</summary>
internal readonly record struct Fraction
{
    private readonly BigInteger denominatorLessOne;

    private Fraction(BigInteger numerator, BigInteger denominator)
    {
        Numerator = numerator;
        denominatorLessOne = denominator - 1;
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator => denominatorLessOne + 1;

    public bool IsWhole => denominatorLessOne.IsZero;

    public int Sign => Numerator.Sign;

    public Fraction Magnitude => Sign < 0 ? -this : this;

    public BigInteger Floor => IsWhole ? Numerator : (Numerator / Denominator) - (Sign < 0 ? 1 : 0);

    public BigInteger Ceiling => -(-this).Floor;

    public static implicit operator Fraction(long whole) => new(whole, 1);

    public static implicit operator Fraction(BigInteger whole) => new(whole, 1);

    public static Fraction operator -(Fraction value) => new(-value.Numerator, value.Denominator);

    public static Fraction operator +(Fraction left, Fraction right) =>
        Of((left.Numerator * right.Denominator) + (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    public static Fraction operator -(Fraction left, Fraction right) => left + -right;

    public static Fraction operator *(Fraction left, Fraction right) =>
        Of(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    public static Fraction operator /(Fraction left, Fraction right) =>
        Of(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    public static bool operator <(Fraction left, Fraction right) =>
        left.Numerator * right.Denominator < right.Numerator * left.Denominator;

    public static bool operator >(Fraction left, Fraction right) => right < left;

    public static bool operator <=(Fraction left, Fraction right) => left == right || left < right;

    public static bool operator >=(Fraction left, Fraction right) => right <= left;

    public static Fraction Of(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsOne)
            return numerator;
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        return new Fraction(numerator / divisor, denominator / divisor);
    }

    /// <summary>The largest number of which both are whole multiples.</summary>
    public static Fraction CommonMeasure(Fraction left, Fraction right) => Of(
        BigInteger.GreatestCommonDivisor(left.Numerator * right.Denominator, right.Numerator * left.Denominator),
        left.Denominator * right.Denominator);

    public override string ToString() => IsWhole ? $"{Numerator}" : $"{Numerator}/{Denominator}";
}
