namespace Symbreak.Problems.Syntax;

/// <summary>The operators on known numbers, in checked 64-bit arithmetic.</summary>
internal static class Arithmetic
{
    /// <summary>The operation as a function. A bare division warns the first time that it drops a remainder.</summary>
    public static Func<long> Plan(Operation operation, Func<long> left, Func<long> right)
    {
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
                    + "Write 'floor(a / b)' or 'ceil(a / b)' to say which you mean, or multiply the other side instead.");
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
            throw operation.At.Error("This divides by zero.", "Rule that case out with a 'where' before it.");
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
                _ => Binomial(left, right),
            };
        }
        catch (OverflowException)
        {
            throw operation.At.Error("This number is too large: it does not fit 64 bits.");
        }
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
