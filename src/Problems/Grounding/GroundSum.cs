using Symbreak.Problems.Models;

namespace Symbreak.Problems.Grounding;

/// <summary>A multiple of a compound's truth value.</summary>
/// <param name="Negation">Given only where the value must be exact, and not merely never too high.</param>
internal sealed record CompoundTerm(Compound Compound, long Coefficient, GroundFormula? Negation);

/// <summary>A number with all its names bound: a linear form, plus the compounds that have no variable yet.</summary>
/// <param name="isExact">True for the objective. Any other sum is the side of an inequality that must be small.</param>
internal sealed class GroundSum(bool isExact)
{
    public LinearForm Form { get; } = new();

    public List<CompoundTerm> Compounds { get; } = [];

    /// <summary>
    /// Adds the coefficient if the rule holds. An auxiliary variable implies its compound and no more, so it may be 0
    /// needlessly. That is harmless only under a negative coefficient; a positive one counts 1 less the negation.
    /// </summary>
    public void Add(GroundFormula formula, Rule negation, long coefficient)
    {
        if (formula.Compound is null || coefficient == 0)
        {
            AddPlain(formula, coefficient);
        }
        else if (isExact || coefficient < 0)
        {
            Compounds.Add(new CompoundTerm(formula.Compound, coefficient, isExact ? negation.Ground() : null));
        }
        else
        {
            Form.AddConstant(coefficient);
            Add(negation.Ground(), negation, -coefficient);
        }
    }

    private void AddPlain(GroundFormula formula, long coefficient)
    {
        if (formula.IsLiteral)
            Form.AddLiteral(formula.Literal, coefficient);
        else if (formula.Is(true))
            Form.AddConstant(coefficient);
    }
}
