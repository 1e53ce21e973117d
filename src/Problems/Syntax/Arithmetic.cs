namespace Symbreak.Problems.Syntax;

/// <summary>The operators on known numbers, in checked 64-bit arithmetic.</summary>
internal static class Arithmetic
{
    public static long Apply(Operation operation, long left, long right)
    {
        if (right == 0 && operation.Operator is Operator.Divide or Operator.Remainder)
            throw operation.At.Error("This divides by zero.", "Rule that case out with a 'where' before it.");
        try
        {
            return operation.Operator switch
            {
                Operator.Add => checked(left + right),
                Operator.Subtract => checked(left - right),
                Operator.Multiply => checked(left * right),
                Operator.Divide => FloorDivide(left, right),
                Operator.Remainder => checked(left - (right * FloorDivide(left, right))),
                _ => Binomial(left, right),
            };
        }
        catch (OverflowException)
        {
            throw operation.At.Error("This number is too large: it does not fit 64 bits.");
        }
    }

    public static long FloorDivide(long dividend, long divisor) =>
        (dividend / divisor) - (dividend % divisor != 0 && (dividend < 0) != (divisor < 0) ? 1 : 0);

    public static long GreatestCommonDivisor(long left, long right)
    {
        while (right != 0)
            (left, right) = (right, left % right);
        return Math.Abs(left);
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
