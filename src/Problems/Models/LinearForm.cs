using System.Runtime.InteropServices;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Models;

/// <summary>A constant plus multiples of variables, added up in checked arithmetic.</summary>
internal sealed class LinearForm
{
    private readonly Dictionary<int, long> terms = [];

    public long Constant { get; private set; }

    public void AddConstant(long value) => Constant = checked(Constant + value);

    public void Add(int variable, long coefficient)
    {
        ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(terms, variable, out _);
        sum = checked(sum + coefficient);
        if (sum == 0)
            terms.Remove(variable);
    }

    /// <summary>Adds a multiple of x for a positive literal, and of 1 − x for a negative one.</summary>
    public void AddLiteral(Literal literal, long coefficient)
    {
        if (literal.IsNegative)
            AddConstant(coefficient);
        Add(literal.Variable, literal.IsNegative ? checked(-coefficient) : coefficient);
    }

    public void Substitute(int variable, long value)
    {
        if (terms.Remove(variable, out var coefficient))
            AddConstant(checked(coefficient * value));
    }

    /// <summary>The variables in rising order, with their coefficients.</summary>
    public (int[] Variables, long[] Coefficients) Terms()
    {
        var variables = new int[terms.Count];
        terms.Keys.CopyTo(variables, 0);
        Array.Sort(variables);
        var coefficients = new long[variables.Length];
        for (var i = 0; i < variables.Length; i++)
            coefficients[i] = terms[variables[i]];
        return (variables, coefficients);
    }

    /// <summary>The row that says the form is at most 0, divided by the greatest common divisor of its coefficients.</summary>
    public Row AtMostZero()
    {
        var (variables, coefficients) = Terms();
        long divisor = 0;
        foreach (var coefficient in coefficients)
            divisor = Arithmetic.GreatestCommonDivisor(coefficient, divisor);
        for (var i = 0; i < coefficients.Length; i++)
            coefficients[i] /= divisor;
        return new Row(variables, coefficients, Arithmetic.FloorDivide(checked(-Constant), Math.Max(divisor, 1)));
    }

    /// <summary>The form that is at most 0 exactly when the row holds.</summary>
    public static LinearForm Of(Row row)
    {
        var form = new LinearForm { Constant = checked(-row.Bound) };
        for (var i = 0; i < row.Length; i++)
            form.Add(row.Variables[i], row.Coefficients[i]);
        return form;
    }
}
