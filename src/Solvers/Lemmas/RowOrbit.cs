using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Lemmas;

/// <summary>Lists a row's images under the run's group, in the order that certificates number them.</summary>
internal static class RowOrbit
{
    /// <summary>Null if there are more than <paramref name="most"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RowSet? Of(OwnedRow first, ModelGroup group, int most = int.MaxValue)
    {
        var orbit = new RowSet();
        orbit.Add(first.Row);
        int[][] generators = [.. group.Generators.Select(generator => generator.Images)];
        var (variables, coefficients) = (new int[first.Variables.Length], new long[first.Variables.Length]);
        for (var next = 0; next < orbit.Rows.Count && orbit.Rows.Count <= most; next++)
        {
            foreach (var images in generators)
            {
                var row = orbit.Rows[next];
                var bound = row.Bound;
                for (var i = 0; i < row.Length; i++)
                {
                    var image = new Literal(images[Literal.Of(row.Variables[i], negative: false).Code]);
                    variables[i] = image.Variable;
                    coefficients[i] = image.IsNegative ? -row.Coefficients[i] : row.Coefficients[i];
                    bound -= image.IsNegative ? row.Coefficients[i] : 0;
                }

                Row.Sort(variables, coefficients);
                orbit.Add(new Row(variables, coefficients, bound));
            }
        }

        return orbit.Rows.Count <= most ? orbit : null;
    }
}
