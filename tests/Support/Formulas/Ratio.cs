using System.Numerics;

namespace Symbreak.Tests.Support.Formulas;

/// <summary>An exact fraction in lowest terms, with a positive denominator.</summary>
internal readonly record struct Ratio
{
    public Ratio(long numerator, long denominator)
    {
        var common = denominator == 1
            ? 1
            : (long)BigInteger.GreatestCommonDivisor(numerator, denominator) * Math.Sign(denominator);
        Numerator = numerator / common;
        Denominator = denominator / common;
    }

    public long Numerator { get; }

    public long Denominator { get; }

    public long Whole => Denominator == 1 ? Numerator : throw new InvalidOperationException($"{this} is not an integer.");

    public int Sign => Math.Sign(Numerator);

    public static implicit operator Ratio(long value) => new(value, 1);

    public static Ratio operator -(Ratio value) => new(-value.Numerator, value.Denominator);

    public static Ratio operator +(Ratio left, Ratio right) => checked(
        new((left.Numerator * right.Denominator) + (right.Numerator * left.Denominator), left.Denominator * right.Denominator));

    public static Ratio operator -(Ratio left, Ratio right) => left + -right;

    public static Ratio operator *(Ratio left, Ratio right) =>
        checked(new(left.Numerator * right.Numerator, left.Denominator * right.Denominator));

    public static Ratio operator /(Ratio left, Ratio right) => left * new Ratio(right.Denominator, right.Numerator);

    public static Ratio Extreme(bool isMax, Ratio left, Ratio right) => (left - right).Sign > 0 == isMax ? left : right;

    public override string ToString() => Denominator == 1 ? $"{Numerator}" : $"{Numerator}/{Denominator}";
}
