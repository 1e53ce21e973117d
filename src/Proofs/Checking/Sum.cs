using System.Runtime.CompilerServices;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>A combination of rows with non-negative multipliers. All its arithmetic throws on overflow.</summary>
internal sealed class Sum(int variables)
{
    private readonly long[] coefficients = new long[variables];
    private readonly Term[] terms = new Term[variables + 1];
    private long bound;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long multiplier, Inequality row)
    {
        var total = coefficients;
        foreach (var (variable, coefficient) in row.Terms)
            total[variable] = checked(total[variable] + (multiplier * coefficient));
        bound = checked(bound + (multiplier * row.Bound));
    }

    /// <summary>Adds Σ literals ≤ 1, in which a negated literal stands for 1 − x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddAtMostOne(long multiplier, ReadOnlySpan<CheckerLiteral> literals)
    {
        long cliqueBound = 1;
        foreach (var (variable, negated) in literals)
        {
            coefficients[variable] = checked(coefficients[variable] + (negated ? -multiplier : multiplier));
            cliqueBound -= negated ? 1 : 0;
        }

        bound = checked(bound + (multiplier * cliqueBound));
    }

    /// <summary>Gives the row that was summed, valid until the next call, and starts a new sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Term> Take(out long sumBound)
    {
        // Both counters are at most the number of variables.
        unchecked
        {
            var count = 0;
            for (var variable = 0; variable < coefficients.Length; variable++)
            {
                terms[count] = new Term(variable, coefficients[variable]);
                count += coefficients[variable] != 0 ? 1 : 0;
            }

            Array.Clear(coefficients);
            (sumBound, bound) = (bound, 0);
            return terms.AsSpan(0, count);
        }
    }
}
