namespace Symbreak.Isomorphism;

/// <summary>The sets whose addition to a family gives one isomorphism class. The first stands for them all.</summary>
/// <param name="ClassSize">The number of distinct copies of the extended family.</param>
internal sealed record ExtensionClass(IReadOnlyList<Subset> Sets, long ClassSize);

/// <summary>The ways to add one set to a node's takes, from which a Branch chooses.</summary>
internal static class OpenExtensions
{
    /// <summary>
    /// The classes of extensions that hold no copy of a ban, in the order of the candidates, which must be closed under the
    /// symmetries. A class is one orbit of the takes' automorphisms, or now and then several.
    /// </summary>
    public static IReadOnlyList<ExtensionClass> Of(GroundSet ground, Node node, IEnumerable<Subset> candidates)
    {
        var takes = node.Takes;
        return
        [
            .. from orbit in AutomorphismGroup.Of(ground, takes).Orbits(candidates.Except(takes.Members))
               let extended = new Family(takes.Members.Add(orbit[0]))
               where !Embedding.IsBanned(ground, node, extended)
               let form = CanonicalForm.Of(ground, extended)
               group (orbit, form.ClassSize) by form.Family into orbits
               select new ExtensionClass([.. orbits.SelectMany(entry => entry.orbit)], orbits.First().ClassSize),
        ];
    }
}
