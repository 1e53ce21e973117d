namespace Symbreak.Solvers.Groups;

/// <summary>The images of a set of literals under a group. Each is known by its hash and by the step that reached it.</summary>
internal sealed class SetOrbit
{
    private readonly Group group;
    private readonly int[] set;
    private readonly HashNumbering images = new();

    /// <summary>For each image but the first, the number of the one that it was reached from, and the generator.</summary>
    private readonly List<int> parents = [0];
    private readonly List<Symmetry?> steps = [null];

    private SetOrbit(Group group, int[] set)
    {
        this.group = group;
        this.set = set;
        images.Add(HashOf(set));
    }

    public int Count => images.Count;

    /// <summary>Null if there are more than <paramref name="most"/> images.</summary>
    /// <param name="generators">Of the group. The fewer, the faster.</param>
    public static SetOrbit? Of(int[] set, Group group, IReadOnlyList<Symmetry> generators, int most)
    {
        var orbit = new SetOrbit(group, set);
        var waiting = new Queue<int[]>();
        waiting.Enqueue(set);
        var image = new int[set.Length];
        for (var from = 0; orbit.Count <= most && waiting.TryDequeue(out var next); from++)
        {
            for (var g = 0; g < generators.Count; g++)
            {
                var generator = generators[g];
                for (var i = 0; i < image.Length; i++)
                    image[i] = generator.Images[next[i]];
                if (orbit.images.Add(HashOf(image)) < orbit.steps.Count)
                    continue;
                orbit.parents.Add(from);
                orbit.steps.Add(generator);
                waiting.Enqueue(image);
                image = new int[set.Length];
            }
        }

        return orbit.Count <= most ? orbit : null;
    }

    public bool Contains(int[] other) => images.NumberOf(HashOf(other)) >= 0;

    /// <summary>A word of inverses of generators that sends one of the images to the set.</summary>
    public List<Letter> WayBack(int[] image)
    {
        List<Letter> word = [];
        for (var number = images.NumberOf(HashOf(image)); steps[number] is { } by; number = parents[number])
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
