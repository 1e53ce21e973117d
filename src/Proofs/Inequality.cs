using System.Runtime.InteropServices;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs;

/// <summary>A coefficient times the model's variable of that number.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
public readonly record struct Term(int Variable, long Coefficient);

/// <summary>The row Σ Terms ≤ Bound. Variables rise strictly and no coefficient is 0, so equal rows have equal terms.</summary>
public readonly record struct Inequality(Term[] Terms, long Bound)
{
    /// <summary>0 ≤ 0.</summary>
    internal static Inequality Trivial { get; } = new([], 0);

    internal static Inequality Of(Row row)
    {
        var terms = new Term[row.Length];
        for (var i = 0; i < terms.Length; i++)
            terms[i] = new Term(row.Variables[i], row.Coefficients[i]);
        return new Inequality(terms, row.Bound);
    }

    /// <summary>"The objective is at least as good as <paramref name="value"/>."</summary>
    internal static Inequality Reaching(Objective objective, long value)
    {
        var sign = objective.Maximize ? -1 : 1;
        return new Inequality(
            [.. objective.Variables.Zip(
                objective.Coefficients, (variable, coefficient) => new Term(variable, checked(sign * coefficient)))],
            checked(sign * (value - objective.Constant)));
    }

    /// <summary>"The objective is better than <paramref name="value"/>."</summary>
    internal static Inequality Beating(Objective objective, long value) =>
        Reaching(objective, checked(value + (objective.Maximize ? 1 : -1)));

    /// <summary>"At least one of these literals is false." Their variables must differ.</summary>
    internal static Inequality NotAll(IEnumerable<CheckerLiteral> literals)
    {
        Term[] terms = [.. literals.Select(literal => new Term(literal.Variable, literal.Negated ? -1 : 1))];
        Array.Sort(terms, ByVariable);
        return new Inequality(terms, terms.Count(term => term.Coefficient > 0) - 1);
    }

    internal static int ByVariable(Term left, Term right) => left.Variable.CompareTo(right.Variable);

    /// <summary>The row that an integer point meets exactly when it breaks this one.</summary>
    internal Inequality Negation() =>
        new([.. Terms.Select(term => term with { Coefficient = checked(-term.Coefficient) })], checked(-Bound - 1));

    public bool HoldsAt(ReadOnlySpan<long> values)
    {
        long sum = 0;
        foreach (var (variable, coefficient) in Terms)
            sum = checked(sum + (coefficient * values[variable]));
        return sum <= Bound;
    }

    public bool Equals(Inequality other) => Bound == other.Bound && Bytes.SequenceEqual(other.Bytes);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.Add(Bound);
        hash.AddBytes(Bytes);
        return hash.ToHashCode();
    }

    private ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(Terms.AsSpan());
}
