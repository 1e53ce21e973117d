using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Lemmas;

/// <summary>
/// Where every three of some literals are forbidden together, at most two of them hold: a long chain in place of its
/// triples, a sunflower with many petals. Random triples are grown greedily until they stop giving new orbits.
/// <para>
/// In some models nearly every random hyperclique is of a new orbit. Their rows would then swamp the model long before they
/// covered it, so a small sample is taken first, and the number of orbits is estimated from how often two of it are alike.
/// </para>
/// </summary>
internal sealed class Hypercliques
{
    private const int Patience = 300;
    private const int SampleSize = 24;

    /// <summary>More orbits than this are given up, if they would also have so many times the model's terms.</summary>
    private const int ManyOrbits = 20, SwampingFactor = 4;

    private readonly ShortClause[][] clauses;
    private readonly int[] starts;
    private readonly Random random = new(1);

    private Hypercliques(Instance whole)
    {
        clauses = whole.Occurrences.Clauses;
        starts = [.. Enumerable.Range(0, clauses.Length)
            .Where(code => Array.Exists(clauses[code], clause => clause.First != clause.Second))];
    }

    public static void Prove(LemmaBook book, Instance whole, Budget budget)
    {
        var source = new Hypercliques(whole);
        var isSurveyed = false;
        for (var misses = 0; misses < Patience && source.starts.Length > 0 && !budget.ShouldYield; misses++)
        {
            if (source.Draw() is not { } members)
                continue;
            var row = OwnedRow.AtMost(2, members);
            if (book.Knows(row))
                continue;
            if (!isSurveyed && new Hypercliques(whole).WouldSwamp(book, row))
                return;
            isSurveyed = true;
            if (!book.TryProve(new Conjecture(row.LeftSide, row.Variables, LiteralGroup.Trivial), budget.Share(0.5)))
                return;
            if (book.Knows(row))
                misses = 0;
        }
    }

    /// <param name="typical">Its orbit stands for the others' in size.</param>
    private bool WouldSwamp(LemmaBook book, OwnedRow typical)
    {
        var (seen, drawn, alike) = (new Dictionary<ulong, int>(), 0, 0);
        for (var tries = 0; tries < Patience && drawn < SampleSize; tries++)
        {
            if (Draw() is not { } members)
                continue;
            alike += CollectionsMarshal.GetValueRefOrAddDefault(seen, SignatureOf(members), out _)++;
            drawn++;
            if (alike * ManyOrbits > SampleSize * (SampleSize - 1) / 2)
                return false;
        }

        var orbits = drawn * (drawn - 1) / 2 / Math.Max(alike, 1);
        return orbits >= ManyOrbits && book.HasMoreImages(
            typical, (int)((long)SwampingFactor * book.Pool.Model.Rows.TermCount / orbits / typical.Variables.Length));
    }

    /// <summary>Equal for two sets of one orbit: a hash of how many clauses the members have, and share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong SignatureOf(List<Literal> members)
    {
        var shared = new int[clauses.Length];
        ulong signature = 0;
        foreach (var member in members)
        {
            foreach (var other in members)
                shared[other.Code] = 0;
            foreach (var (first, second, _) in clauses[member.Code])
            {
                shared[first.Code]++;
                shared[second.Code]++;
            }

            var sum = (ulong)clauses[member.Code].Length;
            foreach (var other in members)
                sum += Scramble.Of((ulong)clauses[other.Code].Length, shared[other.Code]);
            signature += Scramble.Of(sum);
        }

        return signature;
    }

    /// <summary>Null if the random clause does not grow.</summary>
    private List<Literal>? Draw()
    {
        var start = new Literal(starts[random.Next(starts.Length)]);
        var (first, second, _) = clauses[start.Code][random.Next(clauses[start.Code].Length)];
        return first != second && Grow([start, first, second]) is { Count: > 3 } members ? members : null;
    }

    /// <summary>Each new member costs one pass over its clauses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Literal> Grow(List<Literal> members)
    {
        // For each literal, the pairs of members that it is forbidden with.
        var pairs = new int[clauses.Length];
        var isMember = new bool[clauses.Length];
        List<Literal> candidates = [];
        isMember[members[0].Code] = true;
        for (var next = 1; next < members.Count; next++)
        {
            foreach (var (first, second, _) in clauses[members[next].Code])
            {
                if (isMember[first.Code] == isMember[second.Code])
                    continue;
                var third = isMember[first.Code] ? second : first;
                pairs[third.Code]++;
                if (next == 1)
                    candidates.Add(third);
            }

            isMember[members[next].Code] = true;
            var (variable, all) = (members[next].Variable, next * (next + 1) / 2);
            candidates.RemoveAll(candidate => pairs[candidate.Code] < all || candidate.Variable == variable);
            if (next == members.Count - 1 && candidates.Count > 0)
                members.Add(candidates[random.Next(candidates.Count)]);
        }

        return members;
    }
}
