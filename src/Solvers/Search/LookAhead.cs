using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Search;

/// <summary>Measures how far a decision would move the relaxation's point, by following the conflict graph.</summary>
internal sealed class LookAhead(Instance instance, Domains domains, ConflictGraph conflicts)
{
    /// <summary>A literal with a smaller value moves the point too little to be followed.</summary>
    private const float LeastValue = 0.05f;

    /// <summary>Two values are nearly the same if the smaller's square is at least this share of the larger's.</summary>
    private const float NearlyAll = 0.8f;

    private readonly float[] squares = new float[domains.Truth.Length];
    private readonly ulong[] moving = new ulong[conflicts.Words];
    private readonly ulong[] rivals = new ulong[conflicts.Words];
    private readonly ulong[] unseen = new ulong[conflicts.Words];
    private readonly ulong[] reached = new ulong[conflicts.Words];

    public void Load(float[] point)
    {
        Array.Clear(rivals);
        Array.Clear(moving);
        foreach (var variable in instance.Variables)
        {
            if (domains.IsFixed(variable) || !domains.IsBinary(variable))
                continue;
            Note(Literal.Of(variable, negative: false), point[variable]);
            Note(Literal.Of(variable, negative: true), 1 - point[variable]);
        }
    }

    /// <summary>The squared distance from the point to the values that the literal implies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Distance(Literal literal)
    {
        var distance = squares[(!literal).Code];
        if (!Meets(conflicts.Neighbours(literal), moving))
            return distance;
        moving.CopyTo(unseen, 0);
        conflicts.Neighbours(literal).CopyTo(reached);
        var wave = MemoryMarshal.Cast<ulong, Vector<ulong>>(reached.AsSpan());
        for (var spreading = true; spreading;)
        {
            spreading = false;
            for (var word = 0; word < reached.Length; word++)
            {
                var found = reached[word] & unseen[word];
                unseen[word] &= ~found;
                for (; found != 0; found &= found - 1)
                {
                    var falsified = ConflictGraph.Lowest(word, found);
                    distance += squares[falsified.Code];
                    var next = MemoryMarshal.Cast<ulong, Vector<ulong>>(conflicts.Neighbours(!falsified));
                    for (var i = 0; i < wave.Length; i++)
                        wave[i] |= next[i];
                    spreading = true;
                }
            }
        }

        return distance;
    }

    /// <summary>Notes a literal that could be taken.</summary>
    public void AddRival(Literal literal)
    {
        if (rivals.Length > 0)
            ConflictGraph.Include(rivals, literal);
    }

    /// <summary>
    /// Whether a rival of nearly the same value implies the literal, and is not implied by it. The rival's take then decides
    /// more, and its ban lowers the bound about as much, since the literal is only that high to make room for the rival.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsOutdone(Literal literal)
    {
        var implying = conflicts.Neighbours(!literal);
        if (!Meets(implying, rivals))
            return false;
        for (var word = 0; word < implying.Length; word++)
        {
            for (var rest = implying[word] & rivals[word]; rest != 0; rest &= rest - 1)
            {
                var rival = ConflictGraph.Lowest(word, rest);
                if (squares[rival.Code] > NearlyAll * squares[literal.Code]
                    && !ConflictGraph.Has(conflicts.Neighbours(literal), !rival))
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Meets(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second)
    {
        var left = MemoryMarshal.Cast<ulong, Vector<ulong>>(first);
        var right = MemoryMarshal.Cast<ulong, Vector<ulong>>(second);
        var common = Vector<ulong>.Zero;
        for (var i = 0; i < left.Length; i++)
            common |= left[i] & right[i];
        return common != Vector<ulong>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(Literal literal, float value)
    {
        squares[literal.Code] = value * value;
        if (value > LeastValue && moving.Length > 0)
            ConflictGraph.Include(moving, literal);
    }
}
