using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Lemmas;

/// <summary>Lists a row's images under the run's group, in the order that certificates number them.</summary>
internal static class RowOrbit
{
    /// <summary>Null if there are more than <paramref name="most"/>.</summary>
    public static List<OwnedRow>? Of(OwnedRow row, ModelGroup group, int most = int.MaxValue)
    {
        List<OwnedRow> orbit = [row];
        HashSet<OwnedRow> seen = [row];
        Func<int, Literal>[] maps = [.. group.Generators.Select(Func<int, Literal> (generator) => generator.ImageOf)];
        for (var next = 0; next < orbit.Count && orbit.Count <= most; next++)
        {
            foreach (var map in maps)
            {
                if (OwnedRow.Substituted(orbit[next].Row, map) is var image && seen.Add(image))
                    orbit.Add(image);
            }
        }

        return orbit.Count <= most ? orbit : null;
    }
}
