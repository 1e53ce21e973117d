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

    private readonly float[] squares = new float[domains.Truth.Length];
    private readonly ulong[] moving = new ulong[conflicts.Words];
    private readonly ulong[] unseen = new ulong[conflicts.Words];
    private readonly ulong[] reached = new ulong[conflicts.Words];

    public void Load(float[] point)
    {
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

    private void Note(Literal literal, float value)
    {
        squares[literal.Code] = value * value;
        if (value > LeastValue && moving.Length > 0)
            ConflictGraph.Include(moving, literal);
    }
}
