namespace Symbreak.Isomorphism;

/// <summary>
/// Streams the distinct copies of a family without remembering any. Of all the symmetries that give one copy, exactly one
/// sends the point of each link of the family's stabiliser chain below the rest of its orbit (Grochow and Kellis, 2007).
/// Those are listed by handing out the labels in rising order, which never meets a dead end.
/// </summary>
internal static class Copies
{
    /// <summary>There are <see cref="CanonicalForm.ClassSize"/> of them.</summary>
    public static IEnumerable<Family> Of(GroundSet ground, Family family) =>
        Relabellings(ground, family).Select(family.Relabelled);

    /// <summary>One symmetry for each copy.</summary>
    public static IEnumerable<Permutation> Relabellings(GroundSet ground, Family family)
    {
        var labelledBefore = new int[ground.Size];
        foreach (var (point, orbit) in AutomorphismGroup.Of(ground, family).Chain)
        {
            foreach (var element in orbit.Elements.Where(element => element - 1 != point))
                labelledBefore[element - 1] |= 1 << point;
        }

        var partOf = ground.Parts.SelectMany(part => Enumerable.Repeat(part, part.Size)).ToArray();
        return Label(0, 0, Permutation.Identity);

        IEnumerable<Permutation> Label(int label, int labelled, Permutation partial)
        {
            if (label == ground.Size)
            {
                yield return partial;
                yield break;
            }

            for (var point = 0; point < ground.Size; point++)
            {
                if (((partOf[label].Bits & ~labelled) >> point & 1) == 0 || (labelledBefore[point] & ~labelled) != 0)
                    continue;
                foreach (var permutation in Label(label + 1, labelled | (1 << point), partial.With(point, label)))
                    yield return permutation;
            }
        }
    }
}
