namespace Symbreak.Problems.Syntax;

/// <summary>An exact fraction in lowest terms, in checked 64-bit arithmetic. The default is 0.</summary>
internal readonly record struct Ratio
{
    private readonly long denominatorLessOne;

    private Ratio(long numerator, long denominator)
    {
        Numerator = numerator;
        denominatorLessOne = denominator - 1;
    }

    public long Numerator { get; }

    public long Denominator => denominatorLessOne + 1;

    public long Floor => Arithmetic.FloorDivide(Numerator, Denominator);

    public long Ceiling => Floor + (Denominator == 1 ? 0 : 1);

    public static implicit operator Ratio(long whole) => new(whole, 1);

    public static Ratio operator -(Ratio value) => new(checked(-value.Numerator), value.Denominator);

    public static Ratio operator +(Ratio left, Ratio right) =>
        Of(checked(Times(left.Numerator, right.Denominator) + Times(right.Numerator, left.Denominator)),
            Times(left.Denominator, right.Denominator));

    public static Ratio operator *(Ratio left, Ratio right) =>
        (left.denominatorLessOne | right.denominatorLessOne) == 0
            ? checked(left.Numerator * right.Numerator)
            : Of(Times(left.Numerator, right.Numerator), Times(left.Denominator, right.Denominator));

    /// <summary>The divisor must not be 0.</summary>
    public static Ratio operator /(Ratio left, Ratio right) =>
        Of(Times(left.Numerator, right.Denominator), Times(left.Denominator, right.Numerator));

    public static int Compare(Ratio left, Ratio right) =>
        Times(left.Numerator, right.Denominator).CompareTo(Times(right.Numerator, left.Denominator));

    public static Ratio Extreme(bool isMax, Ratio left, Ratio right) => (Compare(left, right) > 0) == isMax ? left : right;

    private static Int128 Times(long left, long right) => Math.BigMul(left, right);

    private static Ratio Of(Int128 numerator, Int128 denominator)
    {
        var divisor = Int128.Abs(denominator);
        for (var rest = Int128.Abs(numerator); rest != 0;)
            (divisor, rest) = (rest, divisor % rest);
        divisor *= Int128.Sign(denominator);
        return new Ratio(checked((long)(numerator / divisor)), checked((long)(denominator / divisor)));
    }
}
