using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Lemmas;

/// <summary>Lists a row's images under the model's symmetries, in the order that certificates number them.</summary>
internal sealed class RowOrbit(Model model)
{
    private readonly int[][] generators =
        [.. model.Ground.Generators.Select(generator => new VariableMap(model).Images(generator))];

    /// <summary>Null if there are more than <paramref name="most"/>.</summary>
    public List<OwnedRow>? Of(OwnedRow row, int most = int.MaxValue)
    {
        List<OwnedRow> orbit = [row];
        HashSet<OwnedRow> seen = [row];
        for (var next = 0; next < orbit.Count && orbit.Count <= most; next++)
        {
            foreach (var images in generators)
            {
                var image = new OwnedRow(
                    Array.ConvertAll(orbit[next].Variables, v => images[v]), [.. orbit[next].Coefficients], row.Bound);
                Array.Sort(image.Variables, image.Coefficients);
                if (seen.Add(image))
                    orbit.Add(image);
            }
        }

        return orbit.Count <= most ? orbit : null;
    }
}
