using System.Numerics;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// The values of the names that share a range of integers. If a bound depends on bound sets, these are all the values that it
/// may allow, and each comes with the conditions under which it does.
/// </summary>
/// <param name="others">For a list that starts with <c>distinct</c>, the values of the integers before these.</param>
internal sealed class Unrolling(ParseContext context, IntegerRange range, IEnumerable<long>? others)
{
    private readonly Hull lower = Hull.Of(context, range.Lower);
    private readonly Hull upper = Hull.Of(context, range.Upper);
    private readonly HashSet<long>? taken = others?.ToHashSet();

    /// <summary>Puts each choice into the array in turn, in lexicographic order, and yields its conditions.</summary>
    public IEnumerable<List<Expression>> Assign(long[] values)
    {
        var hull = new Hull(lower.Least, upper.Most);
        var choices = Choices(hull.Count, values.Length);
        if (!hull.Fits || choices > ExpansionBudget.Values)
            throw ExpansionBudget.Exceeded(range.At, ExpansionBudget.Values, "values of its integers");
        return context.Budget.Watch(range.At, Assign(values, 0, hull).Select(_ => Guards(values)), (long)choices);
    }

    private BigInteger Choices(BigInteger count, int names)
    {
        var choices = BigInteger.One;
        for (var i = 0; i < names; i++)
        {
            choices *= BigInteger.Max(0, taken is null && range.Gaps is null ? count : count - i);
            choices /= range.Gaps is null ? 1 : i + 1;
        }

        return choices;
    }

    private IEnumerable<bool> Assign(long[] values, int place, Hull hull)
    {
        if (place == values.Length)
        {
            yield return true;
            yield break;
        }

        var least = place > 0 && range.Gaps is not null ? (BigInteger)values[place - 1] + range.Gaps[place - 1] : hull.Least;
        foreach (var value in (hull with { Least = least }).Values())
        {
            context.Budget.Spend(range.At, 1);
            if (taken?.Add(value) == false)
                continue;
            values[place] = value;
            foreach (var choice in Assign(values, place + 1, hull))
                yield return choice;
            taken?.Remove(value);
        }
    }

    private List<Expression> Guards(long[] values)
    {
        List<Expression> guards = [];
        foreach (var value in values)
        {
            if (value < lower.Most)
                guards.Add(
                    new Operation(range.At, Sort.Formula, Operator.LessOrEqual, range.Lower, new Constant(range.At, value)));
            if (value > upper.Least)
                guards.Add(
                    new Operation(range.At, Sort.Formula, Operator.LessOrEqual, new Constant(range.At, value), range.Upper));
        }

        context.Budget.Spend(range.At, guards.Sum(guard => (long)guard.Length));
        return guards;
    }
}
