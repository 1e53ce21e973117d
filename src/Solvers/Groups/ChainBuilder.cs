using System.Numerics;

namespace Symbreak.Solvers.Groups;

/// <summary>
/// The randomised Schreier–Sims method (Seress, Permutation Group Algorithms, chapter 4). A random element is divided, level by
/// level, by the way to its image of that level's literal; what is left when an orbit lacks the image becomes a generator.
/// Elements stay words, applied to the base alone, until then, so only the few generators cost a pass over all literals.
/// </summary>
/// <param name="knownBase">Literals that only the identity fixes all of, as the base of a larger group is.</param>
/// <param name="mostWork">How many images of literals it may look up before it gives up.</param>
internal sealed class ChainBuilder(List<int>? knownBase, long mostWork = long.MaxValue)
{
    /// <summary>While the chain is incomplete, at least half of all elements add to it.</summary>
    private const int MissesToStop = 40;

    /// <summary>Enough where stopping too soon only means another try.</summary>
    private const int MissesInHaste = 8;

    private readonly List<Level> levels = [];
    private BigInteger order = 1;
    private long work;

    public bool IsHasty { get; init; }

    public bool IsSpent => work > mostWork;

    public Group Complete(BigInteger? knownOrder, Func<List<Letter>> randomWord)
    {
        var patience = IsHasty ? MissesInHaste : MissesToStop;
        for (var misses = 0; misses < patience && !IsSpent && (knownOrder is null || order < knownOrder);)
            misses = Sift(randomWord()) ? 0 : misses + 1;
        var group = Group.Trivial;
        for (var level = levels.Count - 1; level >= 0; level--)
            group = new Group(levels[level].Orbit.First, levels[level].Generators, group);
        return group;
    }

    /// <summary>False if the chain already holds the element.</summary>
    public bool Sift(List<Letter> word)
    {
        for (var level = 0; level < levels.Count; level++)
        {
            var orbit = levels[level].Orbit;
            var place = orbit.PlaceOf(Letter.Apply(word, orbit.First));
            if (place < 0)
            {
                if (Multiply(word) is { } generator)
                    AddGenerator(generator, level);
                return true;
            }

            orbit.AppendWayBack(place, word);
            work += word.Count;
        }

        if (word.Count == 0 || knownBase?.TrueForAll(literal => Letter.Apply(word, literal) == literal) == true)
            return false;
        if (Multiply(word) is not { } rest || rest.FirstMoved() is not (>= 0 and var moved))
            return false;
        levels.Add(new Level([], new Orbit(moved, [])));
        AddGenerator(rest, levels.Count - 1);
        return true;
    }

    /// <summary>Null if that would pass the limit on work.</summary>
    private Symmetry? Multiply(List<Letter> word)
    {
        work += (long)word.Count * word[0].Symmetry.Images.Length;
        return IsSpent ? null : Symmetry.Product(word);
    }

    private void AddGenerator(Symmetry generator, int deepest)
    {
        for (var level = 0; level <= deepest; level++)
        {
            var (generators, orbit) = levels[level];
            generators.Add(generator);
            if (orbit.IsKeptBy(generator))
                continue;
            levels[level] = new Level(generators, new Orbit(orbit.First, generators));
            work += (long)levels[level].Orbit.Count * generators.Count;
            order = order / orbit.Count * levels[level].Orbit.Count;
        }
    }

    private sealed record Level(List<Symmetry> Generators, Orbit Orbit);
}
