namespace Symbreak.Solvers.Groups;

/// <summary>The images of a set of literals under a group. Each is known by its hash and by the step that reached it.</summary>
internal sealed class SetOrbit
{
    private readonly Group group;
    private readonly int[] set;
    private readonly Dictionary<ulong, (ulong From, Symmetry? By)> steps;

    private SetOrbit(Group group, int[] set)
    {
        this.group = group;
        this.set = set;
        steps = new() { [HashOf(set)] = (0, null) };
    }

    public int Count => steps.Count;

    /// <summary>Null if there are more than <paramref name="most"/> images.</summary>
    /// <param name="generators">Of the group. The fewer, the faster.</param>
    public static SetOrbit? Of(int[] set, Group group, IReadOnlyList<Symmetry> generators, int most)
    {
        var orbit = new SetOrbit(group, set);
        var waiting = new Queue<(int[] Set, ulong Hash)>([(set, HashOf(set))]);
        var image = new int[set.Length];
        while (orbit.Count <= most && waiting.TryDequeue(out var next))
        {
            foreach (var generator in generators)
            {
                for (var i = 0; i < image.Length; i++)
                    image[i] = generator.Images[next.Set[i]];
                if (HashOf(image) is var hash && orbit.steps.TryAdd(hash, (next.Hash, generator)))
                    waiting.Enqueue(([.. image], hash));
            }
        }

        return orbit.Count <= most ? orbit : null;
    }

    public bool Contains(int[] other) => steps.ContainsKey(HashOf(other));

    /// <summary>A word of inverses of generators that sends one of the images to the set.</summary>
    public List<Letter> WayBack(int[] image)
    {
        List<Letter> word = [];
        for (var hash = HashOf(image); steps[hash] is (var from, { } by); hash = from)
            word.Add(new Letter(by, IsInverse: true));
        return word;
    }

    /// <summary>The subgroup that keeps the set.</summary>
    public Group Stabiliser(Random random) => group.Stabiliser(Count, BringBack, random);

    private static ulong HashOf(int[] literals)
    {
        ulong hash = 0;
        foreach (var literal in literals)
            hash += Scramble.Of(literal);
        return hash;
    }

    private void BringBack(List<Letter> word) =>
        word.AddRange(WayBack(Array.ConvertAll(set, literal => Letter.Apply(word, literal))));
}
