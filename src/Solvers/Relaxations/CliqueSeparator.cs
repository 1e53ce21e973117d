using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Finds sets of pairwise conflicting literals whose values add up to more than 1. Each literal that no cut of this round
/// covers yet starts a clique, which takes the most valuable literal that fits until none does; literals at 0 join too,
/// as they make the cut stronger below this node. Where the graph has no triangles, rounds become rare.
/// </summary>
internal sealed class CliqueSeparator(Instance instance, Domains domains, ConflictGraph conflicts)
{
    private const int LongestPause = 64;

    /// <summary>Where cliques are incidental, a round is followed by a pause for each so many words and literals read.</summary>
    private const int WorkPerPause = 50_000;

    /// <summary>The share of the count of failures that outlasts a success, so that a rare cut does not end the pauses.</summary>
    private const float FailuresKept = 0.7f;

    private readonly float[] values = new float[domains.Truth.Length];
    private readonly ulong[] free = new ulong[conflicts.Words];
    private readonly ulong[] covered = new ulong[conflicts.Words];
    private readonly ulong[] candidates = new ulong[conflicts.Words];
    private readonly List<Literal> seeds = [];
    private readonly List<Literal> clique = [];

    /// <summary>A large model with no pairs of its own has only the conflicts that takes leave of its triples.</summary>
    private readonly bool areIncidental = instance.HasManyClauses && !instance.Occurrences.HasPairs.AsSpan().Contains(true);
    private long work;
    private int failures;
    private int pause;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Separate(float[] point, float tolerance, List<Literal[]> cuts)
    {
        if (conflicts.Words == 0 || pause-- > 0)
            return;
        Array.Clear(free);
        Array.Clear(covered);
        seeds.Clear();
        work = 0;
        foreach (var variable in instance.Variables)
        {
            if (domains.IsFixed(variable) || !domains.IsBinary(variable))
                continue;
            Note(Literal.Of(variable, negative: false), point[variable]);
            Note(Literal.Of(variable, negative: true), 1 - point[variable]);
        }

        foreach (var seed in seeds)
        {
            if (ConflictGraph.Has(covered, seed) || Grow(seed) <= 1 + tolerance || clique.Count < 3)
                continue;
            foreach (var literal in clique)
                ConflictGraph.Include(covered, literal);
            cuts.Add([.. clique]);
        }

        failures = cuts.Count > 0 ? (int)(failures * FailuresKept) : failures + 1;
        pause = (int)Math.Min(Math.Max(failures / 4, areIncidental ? work / WorkPerPause : 0), LongestPause);
    }

    private void Note(Literal literal, float value)
    {
        values[literal.Code] = value;
        ConflictGraph.Include(free, literal);
        if (value is > 0.1f and < 0.95f)
            seeds.Add(literal);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Grow(Literal next)
    {
        free.CopyTo(candidates, 0);
        clique.Clear();
        float sum = 0;
        var read = 0;
        for (var best = values[next.Code]; best >= 0 && (best > 0.01f || sum > 1);)
        {
            clique.Add(next);
            sum += best;
            candidates[next.Code >> 6] &= ~(1UL << (!next).Code);
            var neighbours = conflicts.Neighbours(next);
            best = -1;
            for (var word = 0; word < neighbours.Length; word++)
            {
                for (var rest = candidates[word] &= neighbours[word]; rest != 0; rest &= rest - 1)
                {
                    var literal = ConflictGraph.Lowest(word, rest);
                    read++;
                    if (values[literal.Code] > best)
                        (best, next) = (values[literal.Code], literal);
                }
            }
        }

        work += read + (clique.Count * candidates.Length);
        return sum;
    }
}
