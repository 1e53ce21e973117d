namespace Symbreak.Solvers.Groups;

/// <summary>A colour for each literal of a <see cref="ModelGraph"/>. The literals of one colour are a cell.</summary>
internal sealed class Colouring
{
    private readonly HashNumbering cells = new();
    private readonly List<int> firsts = [];
    private readonly List<int> sizes = [];

    public Colouring(ulong[] colours)
    {
        Colours = colours;
        for (var literal = 0; literal < colours.Length; literal++)
        {
            if (colours[literal] == 0)
                continue;
            var cell = cells.Add(colours[literal]);
            if (cell == firsts.Count)
            {
                firsts.Add(literal);
                sizes.Add(0);
            }

            if (++sizes[cell] > Largest.Size)
                Largest = (firsts[cell], sizes[cell]);
        }
    }

    public ulong[] Colours { get; }

    public int CellCount => cells.Count;

    public (int First, int Size) Largest { get; }

    public bool IsDiscrete => Largest.Size <= 1;

    /// <summary>Equal for colourings that a permutation turns into each other.</summary>
    public static ulong DigestOf(ulong[] colours)
    {
        ulong digest = 0;
        foreach (var colour in colours)
            digest += colour;
        return digest;
    }

    /// <summary>A copy in which the literal has a colour of its own.</summary>
    public static ulong[] Individualise(ulong[] colours, int literal)
    {
        var result = (ulong[])colours.Clone();
        result[literal] = Scramble.Of(result[literal]);
        return result;
    }

    /// <summary>The size of the largest piece into which the earlier colouring's largest cell has fallen.</summary>
    public int LargestPieceOf(Colouring earlier)
    {
        var largest = 0;
        for (var cell = 0; cell < firsts.Count; cell++)
        {
            if (earlier.Colours[firsts[cell]] == earlier.Colours[earlier.Largest.First])
                largest = Math.Max(largest, sizes[cell]);
        }

        return largest;
    }

    /// <summary>
    /// The permutation that turns this colouring into the other and moves no cell of two or more, if there is one. Trying it
    /// long before the colouring is discrete finds the symmetries that move few literals (Darga, Sakallah and Markov, 2008).
    /// </summary>
    public Symmetry? SparseMapTo(ulong[] other)
    {
        var images = new int[Colours.Length / 2];
        Array.Fill(images, -1);
        for (var literal = 0; literal < other.Length; literal++)
        {
            var source = Colours[literal] == other[literal] ? literal
                : cells.NumberOf(other[literal]) is >= 0 and var cell && sizes[cell] == 1 ? firsts[cell]
                : -1;
            if (source < 0)
                return null;
            if (source % 2 == 0)
                images[source / 2] = literal;
        }

        return Array.IndexOf(images, -1) >= 0 ? null : Symmetry.Generator(images);
    }
}
