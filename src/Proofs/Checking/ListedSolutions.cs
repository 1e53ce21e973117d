using System.Runtime.InteropServices;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// Checks the leaves <c>f</c> that one thread reads. A solution mostly differs from the one before in a few variables, so once
/// there have been several, each row's slack is kept, and only the terms of those variables are summed again.
/// </summary>
internal sealed class ListedSolutions(Theory theory, Bounds bounds)
{
    /// <summary>Indexing the rows costs about as much as summing them all this often.</summary>
    private const int SummedInFull = 8;

    private int summed;
    private Slacks? slacks;

    public static Family FirstFamilyOf(Solution solution, Theory theory)
    {
        var (values, count) = (solution.Values, 0);
        foreach (var variable in theory.FirstFamily)
            count += values[variable] == 1 ? 1 : 0;
        var sets = new Subset[count];
        foreach (var variable in theory.FirstFamily)
        {
            if (values[variable] == 1)
                sets[^count--] = theory.SetOf(variable);
        }

        return new Family(sets);
    }

    /// <summary>Reads the rest of the line.</summary>
    public Solution Check(ref Words words, Inequality goal)
    {
        var solution = ModelText.ReadSolution(ref words, theory.Variables.Length);
        var values = solution.Values.AsSpan();
        if (slacks is null && ++summed > SummedInFull)
            slacks = new Slacks(theory);
        if (!(slacks?.MoveTo(values) ?? theory.Model.Admits(values)))
            throw words.Invalid("the listed solution breaks the model");
        if (!goal.HoldsAt(values))
            throw words.Invalid("the listed solution does not meet the goal");
        foreach (var variable in theory.FirstFamily)
        {
            if (!bounds.Refuted && (bounds[variable].Lower != values[variable] || bounds[variable].Upper != values[variable]))
                throw words.Invalid("the node's bounds do not fix the first family to the listed solution");
        }

        return solution;
    }

    /// <summary>The slack of each row of the model at a point, which starts with every variable at 0.</summary>
    private sealed class Slacks
    {
        private readonly Variable[] variables;
        private readonly long[] point;
        private readonly long[] slacks;

        /// <summary>For each variable, its terms, each with its row's place where the variable would be.</summary>
        private readonly List<Term>[] columns;
        private int negative;

        public Slacks(Theory theory)
        {
            variables = [.. theory.Variables];
            point = new long[variables.Length];
            slacks = new long[theory.Model.Rows.Count];
            columns = Array.ConvertAll(variables, _ => new List<Term>());
            for (var place = 0; place < slacks.Length; place++)
            {
                var row = theory.Model.Rows[place];
                slacks[place] = row.Bound;
                negative += row.Bound < 0 ? 1 : 0;
                for (var i = 0; i < row.Length; i++)
                    columns[row.Variables[i]].Add(new Term(place, row.Coefficients[i]));
            }
        }

        /// <summary>Whether the values meet every bound and row.</summary>
        public bool MoveTo(ReadOnlySpan<long> values)
        {
            for (var v = 0; v < point.Length; v++)
            {
                if (values[v] < variables[v].Lower || values[v] > variables[v].Upper)
                    return false;
                if (values[v] != point[v])
                    Move(CollectionsMarshal.AsSpan(columns[v]), values[v] - point[v]);
                point[v] = values[v];
            }

            return negative == 0;
        }

        private void Move(ReadOnlySpan<Term> column, long distance)
        {
            var count = negative;
            foreach (var (place, coefficient) in column)
            {
                ref var slack = ref slacks[place];
                count -= slack < 0 ? 1 : 0;
                slack -= coefficient * distance;
                count += slack < 0 ? 1 : 0;
            }

            negative = count;
        }
    }
}
