using System.Collections.Immutable;
using System.Numerics;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Vipr;

/// <summary>
/// The constraints that a VIPR certificate takes as given. Each must follow from the variables' bounds, or from one
/// row of the node's problem. Both sides are compared in a normal form that survives what solvers do to a row as they
/// read it: fixed variables are substituted, the coefficients divided by their common factor, and the bound rounded down.
/// </summary>
internal sealed class Premises(ImmutableArray<Variable> variables)
{
    // The key's bound is always 0, and the value has the least bound that is asked of those terms.
    private readonly Dictionary<Inequality, (BigInteger Bound, long Line)> unproved = [];

    public void Require(RationalRow row, long line)
    {
        if (row.Sense != Sense.AtLeast)
            Require(row.Terms, row.Bound, line);
        if (row.Sense != Sense.AtMost)
            Require(Negated(row.Terms), -row.Bound, line);
    }

    /// <summary>Requires that no point of the node's problem meets this inequality.</summary>
    public void RequireOpposite(RationalRow row, long line)
    {
        if (row.Sense == Sense.AtMost)
            Require(Negated(row.Terms), -row.Bound - 1, line);
        else
            Require(row.Terms, row.Bound - 1, line);
    }

    /// <summary>Throws unless everything required follows. The rows are streamed, as a node may have millions.</summary>
    public void Confirm(IEnumerable<Inequality> rows)
    {
        foreach (var row in rows.TakeWhile(_ => unproved.Count > 0))
        {
            var (terms, bound) = Normalize(row.Terms.Select(term => (term.Variable, (BigInteger)term.Coefficient)), row.Bound);
            if (unproved.TryGetValue(Key(terms), out var asked) && bound <= asked.Bound)
                unproved.Remove(Key(terms));
        }

        if (unproved.Count > 0)
        {
            throw new InvalidProofException(
                "it is not about this node's problem: no row gives what it assumes here, or contradicts what it concludes",
                unproved.Values.Min(asked => asked.Line));
        }
    }

    private void Require(IEnumerable<(int, BigInteger)> given, BigInteger givenBound, long line)
    {
        var (terms, bound) = Normalize(given, givenBound);
        var greatest = BigInteger.Zero;
        foreach (var (variable, coefficient) in terms)
            greatest += coefficient * (coefficient.Sign > 0 ? variables[variable].Upper : variables[variable].Lower);
        if (greatest > bound && !(unproved.TryGetValue(Key(terms), out var asked) && asked.Bound <= bound))
            unproved[Key(terms)] = (bound, line);
    }

    private ((int Variable, BigInteger Coefficient)[] Terms, BigInteger Bound) Normalize(
        IEnumerable<(int, BigInteger)> terms, BigInteger bound)
    {
        List<(int Variable, BigInteger Coefficient)> free = [];
        var factor = BigInteger.Zero;
        foreach (var (variable, coefficient) in terms)
        {
            if (variables[variable].Lower == variables[variable].Upper)
            {
                bound -= coefficient * variables[variable].Lower;
                continue;
            }

            free.Add((variable, coefficient));
            factor = BigInteger.GreatestCommonDivisor(factor, coefficient);
        }

        return factor.IsZero
            ? ([], bound)
            : ([.. free.Select(term => (term.Variable, term.Coefficient / factor))], RationalRow.Floor(bound, factor));
    }

    private static Inequality Key((int Variable, BigInteger Coefficient)[] terms) =>
        new([.. terms.Select(term => new Term(term.Variable, (long)term.Coefficient))], 0);

    private static IEnumerable<(int, BigInteger)> Negated((int Variable, BigInteger Coefficient)[] terms) =>
        terms.Select(term => (term.Variable, -term.Coefficient));
}
