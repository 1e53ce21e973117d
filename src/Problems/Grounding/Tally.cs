using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>The cases of an aggregate that is no quantifier: the loops' values for which the condition holds.</summary>
/// <param name="inner">The tallies that run in each case.</param>
internal sealed class Tally(Loop[] loops, Rule condition, Rule negation, Tally[] inner)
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

    /// <summary>The condition of each case that may occur, with the case's values in the scope.</summary>
    public IEnumerable<GroundFormula> Cases()
    {
        var descends = true;
        for (var level = 0; level >= 0; level += descends ? 1 : -1)
        {
            if (level == loops.Length)
            {
                descends = false;
                if (condition.Ground() is var formula && !formula.Is(false))
                    yield return formula;
                continue;
            }

            if (descends)
                loops[level].Start();
            descends = loops[level].MoveNext();
        }
    }

    /// <param name="conditional">For a weight with unknowns: the weight if the condition holds, and 0 if not.</param>
    public void AddTo(GroundSum sum, Ratio factor, Quantity weight, Quantity? conditional)
    {
        foreach (var formula in Cases())
        {
            if (formula.Compound is not null)
                condition.Scope.Hold(TermSize);
            if (formula.Is(true))
                weight.AddTo(sum, factor);
            else if (weight.Exact is { } known)
                sum.Add(formula, negation, factor * known());
            else
                conditional!.AddTo(sum, factor);
        }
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

        return steps + condition.Dive(times, isStreamed: false) + Dive(inner, times);
    }
}
