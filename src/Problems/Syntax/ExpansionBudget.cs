namespace Symbreak.Problems.Syntax;

/// <summary>
/// Bounds the work of writing out definitions, integer binders and families: a step for each token read and each node copied.
/// It is counted and not timed, so that every machine agrees. As with <see cref="Limits"/>, no release may lower these numbers.
/// </summary>
internal sealed class ExpansionBudget
{
    public const long Steps = 12_000_000;

    /// <summary>
    /// For one definition with its integer binders left alone. Only definitions that double each other get here.
    /// </summary>
    public const long StepsOfDefinition = 1_000_000;

    /// <summary>The ways to give one range's values to the names that share it.</summary>
    public const long Values = 2_000_000;

    // A forecast is made only after so many steps, and refuses the work only if it passes the limit by this factor.
    private const long StepsBeforeForecast = 500_000;
    private const int ForecastMargin = 10;

    /// <summary>For each range that is being unrolled, from the outermost in, how many of its choices are done.</summary>
    private readonly List<(long Done, long Total)> progress = [];

    private long spentBeforeUnrolling;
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

    /// <summary>
    /// Passes on the choices of a range, and refuses early if the share that is done shows the rest to be hopeless.
    /// </summary>
    public IEnumerable<T> Watch<T>(Token at, IEnumerable<T> choices, long total)
    {
        if (progress.Count == 0)
            spentBeforeUnrolling = spent;
        progress.Add((0, Math.Max(total, 1)));
        foreach (var choice in choices)
        {
            yield return choice;
            progress[^1] = (progress[^1].Done + 1, progress[^1].Total);
            var used = spent - spentBeforeUnrolling;
            if (used > StepsBeforeForecast && used > ShareDone() * ForecastMargin * Steps)
                throw Exceeded(at, Steps, "parts");
        }

        progress.RemoveAt(progress.Count - 1);
    }

    public T ForDefinition<T>(Func<T> work)
    {
        if (spent + StepsOfDefinition < Steps)
            (limit, statedLimit) = (spent + StepsOfDefinition, StepsOfDefinition);
        var result = work();
        limit = statedLimit = Steps;
        return result;
    }

    private double ShareDone()
    {
        double share = 0;
        for (var i = progress.Count - 1; i >= 0; i--)
            share = (progress[i].Done + share) / progress[i].Total;
        return share;
    }
}
