namespace Symbreak.Problems.Syntax;

/// <summary>The operators on known numbers, in checked 64-bit arithmetic.</summary>
internal static class Arithmetic
{
    private const string RuleOut = "Rule that case out with a 'where' before it.";

    /// <summary>The operation as a function. A bare division warns the first time that it drops a remainder.</summary>
    public static Func<long> Plan(Operation operation, Func<long> left, Func<long> right)
    {
        if (operation.Operator == Operator.Factorial)
            return () => Apply(operation, left(), 0);
        if (operation.Operator != Operator.Divide)
            return () => Apply(operation, left(), right());
        var hasWarned = false;
        return () =>
        {
            var dividend = left();
            var divisor = right();
            var quotient = Apply(operation, dividend, divisor);
            if (!hasWarned && dividend % divisor != 0)
            {
                hasWarned = true;
                operation.At.Warn(
                    $"This division drops a remainder: {dividend} / {divisor} is rounded down to {quotient}. "
                    + "Write 'floor(a / b)' or 'ceil(a / b)' to say which you mean, or 'frac(a, b)' for the exact quotient.");
            }

            return quotient;
        };
    }

    public static long FloorDivide(long dividend, long divisor) =>
        (dividend / divisor) - (dividend % divisor != 0 && long.IsNegative(dividend) != long.IsNegative(divisor) ? 1 : 0);

    public static long GreatestCommonDivisor(long left, long right)
    {
        while (right != 0)
            (left, right) = (right, left % right);
        return Math.Abs(left);
    }

    public static long Apply(Operation operation, long left, long right)
    {
        if (right == 0 && operation.Divides)
            throw DivisionByZero(operation);
        try
        {
            return operation.Operator switch
            {
                Operator.Add => checked(left + right),
                Operator.Subtract => checked(left - right),
                Operator.Multiply => checked(left * right),
                Operator.Divide or Operator.Floor => FloorDivide(left, right),
                Operator.Ceiling => FloorDivide(left, right) + (left % right == 0 ? 0 : 1),
                Operator.Remainder => checked(left - (right * FloorDivide(left, right))),
                Operator.Power => Power(operation, left, right).Numerator,
                Operator.Factorial => Factorial(operation, left),
                Operator.Binomial => Binomial(left, right),
                _ => throw operation.At.Error("This must be a whole number, but it is a fraction.", Operation.WholeAdvice),
            };
        }
        catch (OverflowException)
        {
            throw TooLarge(operation);
        }
    }

    /// <summary>For the operators that take or give fractions.</summary>
    public static Ratio Apply(Operation operation, Ratio left, Ratio right)
    {
        if (right == 0 && operation.Divides)
            throw DivisionByZero(operation);
        try
        {
            return operation.Operator switch
            {
                Operator.Add => left + right,
                Operator.Subtract => left + -right,
                Operator.Multiply => left * right,
                Operator.Power => Power(operation, left, right.Numerator),
                Operator.Floor => (left / right).Floor,
                Operator.Ceiling => (left / right).Ceiling,
                _ => left / right,
            };
        }
        catch (OverflowException)
        {
            throw TooLarge(operation);
        }
    }

    private static ProblemException DivisionByZero(Operation operation) => operation.At.Error("This divides by zero.", RuleOut);

    private static ProblemException TooLarge(Operation operation) =>
        operation.At.Error("This number is too large: it does not fit 64 bits.");

    private static Ratio Power(Operation operation, Ratio number, long exponent)
    {
        if (exponent < 0)
            throw operation.At.Error(
                $"The exponent is {exponent}, but it cannot be negative.", "For a reciprocal, write 'frac(1, 2 ^ k)'.");
        if (exponent == 0)
            return 1;
        var root = Power(operation, number, exponent / 2);
        return exponent % 2 == 0 ? root * root : root * root * number;
    }

    private static long Factorial(Operation operation, long number)
    {
        if (number < 0)
            throw operation.At.Error($"This takes the factorial of {number}, which is negative.", RuleOut);
        long product = 1;
        for (long factor = 2; factor <= number; factor++)
            product = checked(product * factor);
        return product;
    }

    private static long Binomial(long total, long chosen)
    {
        if (chosen < 0 || chosen > total)
            return 0;
        long result = 1;
        for (long i = 0; i < Math.Min(chosen, total - chosen); i++)
            result = checked((long)((Int128)result * (total - i) / (i + 1)));
        return result;
    }
}
