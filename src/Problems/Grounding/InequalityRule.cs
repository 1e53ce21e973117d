using Symbreak.Problems.Models;

namespace Symbreak.Problems.Grounding;

/// <summary>lesser + gap ≤ greater, where some side has unknowns.</summary>
internal sealed class InequalityRule(Scope scope, ModelBuilder model, Quantity lesser, Quantity greater, int gap) : Rule(scope)
{
    // Building a sum takes about as long as this many steps.
    private const int Cost = 16;

    public override GroundFormula Ground()
    {
        Scope.Spend(Cost);
        var sum = new GroundSum(isExact: false);
        sum.Form.AddConstant(gap);
        lesser.AddTo(sum, 1);
        greater.AddTo(sum, -1);

        var (variables, coefficients) = sum.Form.Terms();
        var bound = checked(-sum.Form.Constant);
        var (least, greatest) = ModelBuilder.Range(new Row(variables, coefficients, bound), model.Variables);
        foreach (var term in sum.Compounds)
            least = checked(least + term.Coefficient);
        if (greatest <= bound || least > bound)
            return GroundFormula.Of(greatest <= bound);
        if (sum.Compounds.Count == 0 && variables is [var only] && model.Variables[only] is { Lower: 0, Upper: 1 })
            return new GroundFormula(!Literal.Raising(only, coefficients[0]));
        Scope.Hold(variables.Length);
        return new GroundFormula(new GroundInequality(this, sum));
    }

    public override double Dive(double times, bool isStreamed) =>
        (times * Cost) + Tally.Dive(lesser.Tallies, times) + Tally.Dive(greater.Tallies, times);
}
