namespace Symbreak.Problems.Grounding;

/// <summary>A number made ready for grounding.</summary>
/// <param name="AddTo">Adds a multiple of it to a sum, for the scope's present values.</param>
/// <param name="Tallies">Its outermost counts and sums.</param>
/// <param name="Value">Null if it has unknowns.</param>
internal sealed record Quantity(Action<GroundSum, long> AddTo, Tally[] Tallies, Func<long>? Value = null)
{
    public static Quantity Known(Func<long> value, Tally[] tallies) =>
        new((sum, factor) => sum.Form.AddConstant(checked(factor * value())), tallies, value);
}

/// <summary>A count or a sum: the weight, added up over the loops' values for which the condition holds.</summary>
internal sealed class Tally(Loop[] loops, Rule condition, Rule negation, Quantity weight)
{
    // About what a compound term takes in memory, counted in literals.
    private const int TermSize = 12;

    public static double Dive(Tally[] tallies, double times)
    {
        double steps = 0;
        foreach (var tally in tallies)
            steps += tally.Dive(times);
        return steps;
    }

    public long Value()
    {
        var sum = new GroundSum(isExact: false);
        AddTo(sum, 1);
        return sum.Form.Constant;
    }

    public void AddTo(GroundSum sum, long factor) => AddTo(sum, factor, 0);

    private void AddTo(GroundSum sum, long factor, int level)
    {
        if (level < loops.Length)
        {
            for (loops[level].Start(); loops[level].MoveNext();)
                AddTo(sum, factor, level + 1);
            return;
        }

        var formula = condition.Ground();
        if (formula.Compound is not null)
            condition.Scope.Hold(TermSize);
        if (formula.Is(true))
            weight.AddTo(sum, factor);
        else if (!formula.Is(false))
            sum.Add(formula, negation, checked(factor * weight.Value!()));
    }

    private double Dive(double times)
    {
        double steps = 0;
        foreach (var loop in loops)
        {
            steps += loop.Dive(ref times);
            if (times == 0)
                return steps;
        }

        return steps + condition.Dive(times, isStreamed: false) + Dive(weight.Tallies, times);
    }
}
