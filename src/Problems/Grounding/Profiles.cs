using System.Numerics;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Sets, given by profiles. A profile is all the sets that have certain numbers of points in some disjoint cells and agree
/// outside them. It is kept as its least set, which has the lowest points of each cell. With no cells, each set is a profile.
/// </summary>
internal sealed class Profiles
{
    private readonly List<ulong> leastSets = [];
    private readonly PriorityQueue<ulong, ulong> heads = new();
    private ulong[] cells = [];

    public int Count => leastSets.Count;

    /// <summary>The number of sets.</summary>
    public UInt128 Size { get; private set; }

    /// <summary>The lowest <paramref name="count"/> of the points.</summary>
    public static ulong Lowest(ulong points, int count)
    {
        var rest = points;
        for (; count > 0; count--)
            rest &= rest - 1;
        return points & ~rest;
    }

    public void Reset(ulong[] newCells)
    {
        cells = newCells;
        leastSets.Clear();
        Size = 0;
    }

    public void Add(ulong least)
    {
        leastSets.Add(least);
        Size += SizeOf(least);
    }

    /// <summary>At most the number of ways to choose 32 of 64 points.</summary>
    public ulong SizeOf(ulong least)
    {
        UInt128 size = 1;
        foreach (var cell in cells)
        {
            var points = (uint)BitOperations.PopCount(cell);
            for (var i = 0u; i < BitOperations.PopCount(least & cell); i++)
                size = size * (points - i) / (i + 1);
        }

        return (ulong)size;
    }

    public void Rewind()
    {
        heads.Clear();
        foreach (var least in leastSets)
            heads.Enqueue(least, least);
    }

    /// <summary>Gives all the sets in rising order, by merging the profiles.</summary>
    public bool TryNext(out ulong set)
    {
        if (!heads.TryPeek(out set, out _))
            return false;
        if (Successor(set) is { } next)
            heads.DequeueEnqueue(next, next);
        else
            heads.Dequeue();
        return true;
    }

    /// <summary>The least set of a random profile, each as likely as it is large. There must be fewer than 2³¹ sets.</summary>
    public ulong Draw(Scope scope)
    {
        long place = scope.NextRandom((int)Size);
        return leastSets.First(least => (place -= (long)SizeOf(least)) < 0);
    }

    /// <summary>The lowest vacant point that lies above a held point of its cell is taken, and all below it sink.</summary>
    private ulong? Successor(ulong set)
    {
        var takeable = 0UL;
        foreach (var cell in cells)
        {
            if ((set & cell) != 0)
                takeable |= cell & ~set & (ulong.MaxValue << BitOperations.TrailingZeroCount(set & cell));
        }

        if (takeable == 0)
            return null;
        var taken = Lowest(takeable, 1);
        var below = taken - 1;
        foreach (var cell in cells)
        {
            var sinking = BitOperations.PopCount(set & cell & below) - ((cell & taken) == 0 ? 0 : 1);
            set = (set & ~(cell & below)) | Lowest(cell, sinking);
        }

        return set | taken;
    }
}
