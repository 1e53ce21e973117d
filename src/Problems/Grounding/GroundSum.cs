using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>A multiple of a compound's truth value.</summary>
/// <param name="Negation">Given only where the value must be exact, and not merely never too high.</param>
internal sealed record CompoundTerm(Compound Compound, long Coefficient, GroundFormula? Negation);

/// <param name="IsUse">False within the proxy's own definition, where it stands for nothing but its variable.</param>
internal sealed record ProxyTerm(GroundProxy Proxy, long Coefficient, bool IsUse);

/// <summary>
/// A number with all its names bound: a linear form, plus the compounds and proxies that have no variable yet, all over a
/// common denominator. That is the least common multiple of the terms' own, so it does not depend on their order.
/// </summary>
/// <param name="isExact">True for the objective. Any other sum is the side of an inequality that must be small.</param>
internal sealed class GroundSum(bool isExact)
{
    public LinearForm Form { get; private set; } = new();

    public List<CompoundTerm> Compounds { get; private set; } = [];

    public List<ProxyTerm> Proxies { get; private set; } = [];

    public long Denominator { get; private set; } = 1;

    public void AddConstant(Ratio value)
    {
        var scaled = Scale(value);
        Form.AddConstant(scaled);
    }

    public void Add(int variable, Ratio coefficient)
    {
        var scaled = Scale(coefficient);
        Form.Add(variable, scaled);
    }

    public void Add(GroundProxy proxy, Ratio coefficient, bool isUse)
    {
        var scaled = Scale(coefficient / proxy.Denominator);
        if (proxy.Lower == proxy.Upper)
            Form.AddConstant(checked(scaled * proxy.Lower));
        else if (scaled != 0)
            Proxies.Add(new ProxyTerm(proxy, scaled, isUse));
    }

    /// <summary>
    /// Adds the coefficient if the rule holds. An auxiliary variable implies its compound and no more, so it may be 0
    /// needlessly. That is harmless only under a negative coefficient; a positive one counts 1 less the negation.
    /// </summary>
    public void Add(GroundFormula formula, Rule negation, Ratio coefficient)
    {
        var scaled = Scale(coefficient);
        if (formula.Compound is null || scaled == 0)
        {
            AddPlain(formula, scaled);
        }
        else if (isExact || scaled < 0)
        {
            Compounds.Add(new CompoundTerm(formula.Compound, scaled, isExact ? negation.Ground() : null));
        }
        else
        {
            Form.AddConstant(scaled);
            Add(negation.Ground(), negation, -coefficient);
        }
    }

    /// <summary>Bounds on the numerator without its constant.</summary>
    /// <param name="terms">Those of the <see cref="Form"/>.</param>
    public (long Least, long Greatest) Range((int[] Variables, long[] Coefficients) terms, ModelBuilder model)
    {
        var (least, greatest) = ModelBuilder.Range(new Row(terms.Variables, terms.Coefficients, 0), model.Variables);
        foreach (var term in Compounds)
            Widen(0, term.Coefficient);
        foreach (var (proxy, coefficient, _) in Proxies)
            Widen(checked(coefficient * proxy.Lower), checked(coefficient * proxy.Upper));
        return (least, greatest);

        void Widen(long one, long other)
        {
            least = checked(least + Math.Min(one, other));
            greatest = checked(greatest + Math.Max(one, other));
        }
    }

    private void AddPlain(GroundFormula formula, long coefficient)
    {
        if (formula.IsLiteral)
            Form.AddLiteral(formula.Literal, coefficient);
        else if (formula.Is(true))
            Form.AddConstant(coefficient);
    }

    /// <summary>The value's numerator over the common denominator, which grows if it must.</summary>
    private long Scale(Ratio value)
    {
        if (value.Denominator == Denominator)
            return value.Numerator;
        var growth = value.Denominator / Arithmetic.GreatestCommonDivisor(Denominator, value.Denominator);
        if (growth > 1)
            Expand(growth);
        return checked(value.Numerator * (Denominator / value.Denominator));
    }

    private void Expand(long factor)
    {
        var expanded = new LinearForm();
        expanded.AddConstant(checked(Form.Constant * factor));
        var (variables, coefficients) = Form.Terms();
        for (var i = 0; i < variables.Length; i++)
            expanded.Add(variables[i], checked(coefficients[i] * factor));
        Form = expanded;
        Compounds = Compounds.ConvertAll(term => term with { Coefficient = checked(term.Coefficient * factor) });
        Proxies = Proxies.ConvertAll(term => term with { Coefficient = checked(term.Coefficient * factor) });
        Denominator = checked(Denominator * factor);
    }
}
