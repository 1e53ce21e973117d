using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Learning;

/// <summary>
/// Ranks variables by their part in recent conflicts (VSIDS, as in MiniSat), in a heap, and remembers the value that each last
/// had.
/// </summary>
internal sealed class Activity
{
    private const double Memory = 0.96;
    private const double Largest = 1e100;

    private readonly double[] scores;
    private readonly int[] heap;

    /// <summary>By variable, its place in the heap, or -1.</summary>
    private readonly int[] places;
    private readonly Literal[] phases;
    private double increment = 1;
    private int count;

    /// <param name="phases">For each variable, the literal to guess until it has had a value.</param>
    public Activity(Literal[] phases)
    {
        this.phases = phases;
        scores = new double[phases.Length];
        heap = [.. Enumerable.Range(0, phases.Length)];
        places = [.. heap];
        count = heap.Length;
    }

    public Literal PhaseOf(int variable) => phases[variable];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Bump(int variable)
    {
        scores[variable] += increment;
        if (places[variable] >= 0)
            Rise(variable, places[variable]);
    }

    /// <summary>Makes all bumps so far count for less.</summary>
    public void Decay()
    {
        if ((increment /= Memory) < Largest)
            return;
        for (var variable = 0; variable < scores.Length; variable++)
            scores[variable] /= increment;
        increment = 1;
    }

    public void Unassigned(ReadOnlySpan<Literal> literals)
    {
        foreach (var literal in literals)
        {
            phases[literal.Variable] = literal;
            if (places[literal.Variable] < 0)
                Rise(literal.Variable, count++);
        }
    }

    /// <summary>The literal to guess next, or null if no variable is free.</summary>
    public Literal? Next(Assignment assignment)
    {
        while (count > 0 && !assignment.IsFree(heap[0]))
        {
            places[heap[0]] = -1;
            if (--count > 0)
                Sink(heap[count]);
        }

        return count > 0 ? phases[heap[0]] : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rise(int variable, int place)
    {
        for (int parent; place > 0 && scores[heap[parent = (place - 1) / 2]] < scores[variable]; place = parent)
            places[heap[place] = heap[parent]] = place;
        places[heap[place] = variable] = place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sink(int variable)
    {
        var place = 0;
        for (int child; (child = (2 * place) + 1) < count; place = child)
        {
            if (child + 1 < count && scores[heap[child + 1]] > scores[heap[child]])
                child++;
            if (scores[heap[child]] <= scores[variable])
                break;
            places[heap[place] = heap[child]] = place;
        }

        places[heap[place] = variable] = place;
    }
}
