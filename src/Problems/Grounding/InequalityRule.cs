using Symbreak.Problems.Models;

namespace Symbreak.Problems.Grounding;

/// <summary>lesser ≤ greater, or lesser &lt; greater, where some side has unknowns.</summary>
internal sealed class InequalityRule(Scope scope, ModelBuilder model, Quantity lesser, Quantity greater, bool isStrict)
    : Rule(scope)
{
    // Building a sum takes about as long as this many steps.
    private const int Cost = 16;

    public override GroundFormula Ground()
    {
        Scope.Spend(Cost);
        var sum = new GroundSum(isExact: false);
        lesser.AddTo(sum, 1);
        greater.AddTo(sum, -1);

        // The numerator is whole, so it is below 0 exactly when it is at most −1.
        sum.Form.AddConstant(isStrict ? 1 : 0);

        var (variables, coefficients) = sum.Form.Terms();
        var bound = checked(-sum.Form.Constant);
        var (least, greatest) = sum.Range((variables, coefficients), model);
        if (greatest <= bound || least > bound)
            return GroundFormula.Of(greatest <= bound);
        if (sum is { Compounds: [], Proxies: [] } && variables is [var only] && model.Variables[only] is { Lower: 0, Upper: 1 })
            return new GroundFormula(!Literal.Raising(only, coefficients[0]));
        Scope.Hold(variables.Length + sum.Proxies.Count);
        return new GroundFormula(new GroundInequality(this, sum));
    }

    public override double Dive(double times, bool isStreamed) =>
        (times * Cost) + Tally.Dive(lesser.Tallies, times) + Tally.Dive(greater.Tallies, times);
}
