namespace Symbreak.Problems.Syntax;

/// <summary>
/// Bounds the work of writing out definitions, integer binders and families: a step for each token read and each node copied.
/// It is counted and not timed, so that every machine agrees. As with <see cref="Limits"/>, no release may lower these numbers.
/// </summary>
internal sealed class ExpansionBudget
{
    public const long Steps = 12_000_000;

    /// <summary>For one definition with its integer binders left alone. Only definitions that double each other get here.</summary>
    public const long StepsOfDefinition = 1_000_000;

    /// <summary>The ways to give one range's values to the names that share it.</summary>
    public const long Values = 2_000_000;

    private long spent;
    private long limit = Steps;
    private long statedLimit = Steps;

    public static ProblemException Exceeded(Token at, long limit, string unit) =>
        at.Error(
            $"Written out, this passes the limit of {limit:N0} {unit}.",
            "Try smaller parameters, narrower ranges of integers, or definitions that use each other less often.");

    public void Spend(Token at, long steps)
    {
        if ((spent += steps) > limit)
            throw Exceeded(at, statedLimit, "parts");
    }

    public T ForDefinition<T>(Func<T> work)
    {
        if (spent + StepsOfDefinition < Steps)
            (limit, statedLimit) = (spent + StepsOfDefinition, StepsOfDefinition);
        var result = work();
        limit = statedLimit = Steps;
        return result;
    }
}
