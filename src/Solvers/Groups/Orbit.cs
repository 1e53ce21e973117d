using System.Runtime.InteropServices;

namespace Symbreak.Solvers.Groups;

/// <summary>
/// The images of a literal under a group, the literal itself first. They are found breadth first, and each remembers the
/// step that reached it (a Schreier tree), so a short word leads from the first to any other.
/// </summary>
internal sealed class Orbit
{
    /// <summary>Up to this size, searching the list beats an index with a place for every literal.</summary>
    private const int LongestUnindexed = 16;

    private readonly List<int> literals;
    private readonly List<int> parents = [0];
    private readonly List<Symmetry?> steps = [null];

    /// <summary>One more than each literal's place.</summary>
    private int[]? places;

    public Orbit(int literal, IReadOnlyList<Symmetry> generators)
    {
        literals = [literal];
        for (var from = 0; from < literals.Count; from++)
        {
            for (var i = 0; i < generators.Count; i++)
            {
                if (generators[i].Images[literals[from]] is var image && PlaceOf(image) < 0)
                    Add(image, from, generators[i]);
            }
        }
    }

    public int Count => literals.Count;

    public ReadOnlySpan<int> Literals => CollectionsMarshal.AsSpan(literals);

    public int First => literals[0];

    /// <summary>-1 if it is not in the orbit.</summary>
    public int PlaceOf(int literal) => places is null ? Literals.IndexOf(literal) : places[literal] - 1;

    /// <summary>The place that this one was reached from, and the generator that did it. The first has none.</summary>
    public (int From, Symmetry? By) StepTo(int place) => (parents[place], steps[place]);

    public bool IsKeptBy(Symmetry symmetry) => literals.TrueForAll(literal => PlaceOf(symmetry.Images[literal]) >= 0);

    /// <summary>Appends a word that sends the first literal to this place.</summary>
    public void AppendWayTo(int place, List<Letter> word)
    {
        var start = word.Count;
        for (; place > 0; place = parents[place])
            word.Add(new Letter(steps[place]!));
        word.Reverse(start, word.Count - start);
    }

    /// <summary>Appends a word that sends this place to the first literal.</summary>
    public void AppendWayBack(int place, List<Letter> word)
    {
        for (; place > 0; place = parents[place])
            word.Add(new Letter(steps[place]!, IsInverse: true));
    }

    private void Add(int literal, int from, Symmetry by)
    {
        literals.Add(literal);
        parents.Add(from);
        steps.Add(by);
        if (places is not null)
        {
            places[literal] = literals.Count;
        }
        else if (literals.Count > LongestUnindexed)
        {
            places = new int[by.Images.Length];
            for (var place = 0; place < literals.Count; place++)
                places[literals[place]] = place + 1;
        }
    }
}
