using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Lemmas;

/// <summary>
/// The subgroups under which lemmas about some of the variables are proved, when the run's group is not the kernels'. Of each
/// orbit of sets of variables, only the first that is asked about gets one, as its lemma covers the others.
/// </summary>
internal sealed class Subgroups(ModelGroup group)
{
    /// <summary>A large group has so many copies of a small set that their rows would cost more than they save.</summary>
    private const int MostTerms = 200_000;

    private readonly List<(int[] Variables, SetOrbit Orbit)> known = [];
    private readonly Random random = new(1);

    /// <summary>Null if the set has more than <paramref name="most"/> images, or too many for a lemma.</summary>
    public SetOrbit? OrbitOf(int[] variables, int most = int.MaxValue) => SetOrbit.Of(
        LiteralsOf(variables), group.OnLiterals.Chain, group.OnLiterals.Generators, Math.Min(most, MostTerms / variables.Length));

    /// <summary>Null if the set has too many images, or another of them came first.</summary>
    public LiteralGroup? Keeping(int[] variables)
    {
        var literals = LiteralsOf(variables);
        var (first, orbit) = known.Find(entry => entry.Orbit.Contains(literals));
        if (orbit is null && (orbit = OrbitOf(variables)) is not null)
            known.Add((first = variables, orbit));
        if (orbit is null || !first.SequenceEqual(variables))
            return null;
        var chain = orbit.Stabiliser(random);
        return new LiteralGroup(chain.Generators, chain);
    }

    private static int[] LiteralsOf(int[] variables) =>
        [.. variables.SelectMany(v => new[] { Literal.Of(v, negative: false).Code, Literal.Of(v, negative: true).Code })];
}
