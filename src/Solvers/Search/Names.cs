using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Search;

/// <summary>
/// The numbers by which a piece of a proof calls group elements: the generators' first, then the products that it defines.
/// The checker holds a permutation for each, so once there are many they are all given up, and numbered afresh as needed.
/// </summary>
internal sealed class Names
{
    /// <summary>About how many images of literals the named elements may hold in all.</summary>
    private const int MostImages = 1 << 23;

    /// <summary>Fewer than this would not hold the elements of one path.</summary>
    private const int LeastRoom = 1024;

    private const int MostRoom = 1 << 14;

    private readonly Dictionary<Symmetry, int> numbers = [];
    private readonly List<(Symmetry Symmetry, int Offset)> defined = [];
    private readonly int generators;
    private readonly int room;

    public Names(IReadOnlyList<Symmetry> generators)
    {
        this.generators = generators.Count;
        room = generators is [var first, ..] ? Math.Clamp(MostImages / first.Images.Length, LeastRoom, MostRoom) : 0;
        foreach (var (number, generator) in generators.Index())
            numbers[generator] = number;
    }

    public int this[Symmetry symmetry] => numbers[symmetry];

    public bool Has(Symmetry symmetry) => numbers.ContainsKey(symmetry);

    /// <param name="offset">Where in the text its definition starts.</param>
    public int Add(Symmetry symmetry, int offset)
    {
        defined.Add((symmetry, offset));
        return numbers[symmetry] = generators + defined.Count - 1;
    }

    /// <summary>Call only between steps, since it may take every name back.</summary>
    public void MakeRoom()
    {
        if (defined.Count >= room)
            ForgetFrom(int.MinValue);
    }

    /// <summary>Takes back the names whose definitions start at this offset or later.</summary>
    public void ForgetFrom(int offset)
    {
        for (; defined is [.., var last] && last.Offset >= offset; defined.RemoveAt(defined.Count - 1))
            numbers.Remove(last.Symmetry);
    }

    /// <summary>Counts all definitions as made before the text starts.</summary>
    public void Backdate()
    {
        for (var i = defined.Count - 1; i >= 0 && defined[i].Offset >= 0; i--)
            defined[i] = defined[i] with { Offset = -1 };
    }
}
