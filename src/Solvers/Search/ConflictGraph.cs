using System.Numerics;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Search;

/// <summary>
/// The pairs of literals that a single row forbids at the current node, as a bit matrix. Takes shorten long rules to
/// pairs, so the graph grows down the tree. Clique cuts and the look-ahead read it; a model too large for it has none.
/// </summary>
internal sealed class ConflictGraph
{
    private const int MostVariables = 8192;

    private readonly ulong[] bits;
    private readonly List<(Literal, Literal)> trail = [];

    public ConflictGraph(int variables)
    {
        var vectors = (int)Math.Ceiling(2.0 * variables / (64 * Vector<ulong>.Count));
        Words = variables <= MostVariables ? vectors * Vector<ulong>.Count : 0;
        bits = new ulong[2 * variables * Words];
    }

    /// <summary>A graph that is off, and so never changes.</summary>
    public static ConflictGraph None { get; } = new(0);

    /// <summary>The length of a set of literals, in whole vectors, or 0 if the graph is off.</summary>
    public int Words { get; }

    public int EdgeCount => trail.Count;

    public static bool Has(ReadOnlySpan<ulong> set, Literal literal) => ((set[literal.Code >> 6] >> literal.Code) & 1) != 0;

    public static void Include(Span<ulong> set, Literal literal) => set[literal.Code >> 6] |= 1UL << literal.Code;

    public static Literal Lowest(int word, ulong members) => new((64 * word) + BitOperations.TrailingZeroCount(members));

    public ReadOnlySpan<ulong> Neighbours(Literal literal) => bits.AsSpan(literal.Code * Words, Words);

    public void Add(Literal first, Literal second)
    {
        if (Words == 0 || Has(Neighbours(first), second))
            return;
        Flip(first, second);
        trail.Add((first, second));
    }

    public void Undo(int edgeCount)
    {
        for (var i = edgeCount; i < trail.Count; i++)
            Flip(trail[i].Item1, trail[i].Item2);
        trail.RemoveRange(edgeCount, trail.Count - edgeCount);
    }

    private void Flip(Literal first, Literal second)
    {
        bits[(first.Code * Words) + (second.Code >> 6)] ^= 1UL << second.Code;
        bits[(second.Code * Words) + (first.Code >> 6)] ^= 1UL << first.Code;
    }
}
