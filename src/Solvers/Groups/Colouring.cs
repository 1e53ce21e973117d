using System.Runtime.InteropServices;

namespace Symbreak.Solvers.Groups;

/// <summary>A colour for each literal of a <see cref="ModelGraph"/>. The literals of one colour are a cell.</summary>
internal sealed class Colouring
{
    private readonly Dictionary<ulong, (int First, int Size)> cells = [];

    public Colouring(ulong[] colours)
    {
        Colours = colours;
        for (var literal = 0; literal < colours.Length; literal++)
        {
            if (colours[literal] == 0)
                continue;
            ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(cells, colours[literal], out var known);
            cell = (known ? cell.First : literal, cell.Size + 1);
            if (cell.Size > Largest.Size)
                Largest = cell;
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
        ulong[] result = [.. colours];
        result[literal] = Scramble.Of(result[literal]);
        return result;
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
                : cells.TryGetValue(other[literal], out var cell) && cell.Size == 1 ? cell.First
                : -1;
            if (source < 0)
                return null;
            if (source % 2 == 0)
                images[source / 2] = literal;
        }

        return images.Contains(-1) ? null : Symmetry.Generator(images);
    }
}
