using System.Numerics;
using Symbreak.Problems.Formats;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems;

/// <summary>The <see cref="Evaluator"/>'s arithmetic, on fractions of any size.</summary>
internal static class Calculator
{
    // A number other than 0, 1 and −1 has no higher power, and no larger number a factorial, that fits 64 bits.
    private const int LargestExponent = 64;

    public static Fraction Apply(Operation operation, Fraction left, Fraction right) => operation.Operator switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => left * right,
        Operator.Binomial => Binomial(operation.At, left.Numerator, right.Numerator),
        Operator.Power => Power(operation.At, left, right.Numerator),
        _ when right.Sign == 0 => throw operation.At.Error("This divides by zero."),
        Operator.Fraction => left / right,
        Operator.Remainder => left - (right * (left / right).Floor),
        Operator.Ceiling => (left / right).Ceiling,
        _ => (left / right).Floor,
    };

    public static BigInteger Factorial(Token at, BigInteger number) =>
        number < 0 || number > LargestExponent ? throw at.Error("This factorial is of a negative number, or too large.")
        : number.IsZero ? 1
        : number * Factorial(at, number - 1);

    private static Fraction Power(Token at, Fraction number, BigInteger exponent)
    {
        var isSmall = number.IsWhole && BigInteger.Abs(number.Numerator) <= 1;
        if (exponent < 0 || (exponent > LargestExponent && !isSmall))
            throw at.Error("This exponent is negative or too large.");
        var times = (int)(exponent > LargestExponent ? 2 + (exponent % 2) : exponent);
        return Fraction.Of(BigInteger.Pow(number.Numerator, times), BigInteger.Pow(number.Denominator, times));
    }

    private static BigInteger Binomial(Token at, BigInteger total, BigInteger chosen)
    {
        BigInteger result = chosen >= 0 && chosen <= total ? 1 : 0;
        for (var i = 0; i < BigInteger.Min(chosen, total - chosen); i++)
        {
            result = result * (total - i) / (i + 1);
            if (result > long.MaxValue)
                throw at.Error("This binomial coefficient does not fit 64 bits.");
        }

        return result;
    }
}
