using System.Globalization;
using System.Numerics;

namespace Symbreak.Problems.Models;

/// <summary>A value of a problem's objective: an exact fraction in lowest terms. The default is 0.</summary>
public readonly record struct ObjectiveValue
{
    private readonly long denominatorLessOne;

    /// <exception cref="ArgumentOutOfRangeException">The denominator is not positive.</exception>
    public ObjectiveValue(long numerator, long denominator)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(denominator, 1);
        var divisor = (long)BigInteger.GreatestCommonDivisor(numerator, denominator);
        Numerator = numerator / divisor;
        denominatorLessOne = (denominator / divisor) - 1;
    }

    public long Numerator { get; }

    public long Denominator => denominatorLessOne + 1;

    /// <summary>Null unless it is a whole number.</summary>
    internal long? Whole => Denominator == 1 ? Numerator : null;

    public double ToDouble() => (double)Numerator / Denominator;

    /// <summary>As in <c>7/3</c>, <c>-1/2</c> or <c>5</c>.</summary>
    public override string ToString() =>
        Whole?.ToString(CultureInfo.InvariantCulture) ?? FormattableString.Invariant($"{Numerator}/{Denominator}");

    /// <param name="scaled">A value in the model's scale.</param>
    /// <param name="denominator">The model's. Null stands for 1.</param>
    internal static ObjectiveValue? Of(long? scaled, long? denominator) =>
        scaled is { } numerator ? new ObjectiveValue(numerator, denominator ?? 1) : null;
}
