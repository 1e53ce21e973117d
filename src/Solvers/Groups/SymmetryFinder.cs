using System.Numerics;

namespace Symbreak.Solvers.Groups;

/// <summary>
/// Finds generators of a model's symmetries by individualisation and refinement, as nauty and saucy do. One path singles out
/// literals until the colouring is discrete. Then, from its end back to its start, each level looks for a symmetry that sends
/// its literal to each other one of its cell that the symmetries so far do not reach. So where the known symmetries are all
/// there is, the path is all the work. The work is counted and not timed, and what is missed costs nodes, never soundness.
/// </summary>
internal sealed class SymmetryFinder
{
    /// <summary>Stabiliser chains cost the cube of their length, at each of the first takes.</summary>
    private const int LongestBase = 100;

    /// <summary>After this many levels, the last one's progress is taken to foretell the rest.</summary>
    private const int LevelsToJudge = 10;

    /// <summary>
    /// The terms that may be visited, or else the sweeps, without finding a symmetry; the first is some tenths of a second.
    /// </summary>
    private const long WorkPerFind = 40_000_000, SweepsPerFind = 60;

    /// <summary>The whole search may take this many times that.</summary>
    private const int MostRefills = 20;

    private readonly ModelGraph graph;
    private readonly CancellationToken stopping;
    private readonly List<Level> path = [];
    private readonly long allowance;
    private long limit;

    private SymmetryFinder(ModelGraph graph, CancellationToken stopping)
    {
        this.graph = graph;
        this.stopping = stopping;
        limit = allowance = Math.Max(WorkPerFind, SweepsPerFind * graph.SweepWork);
    }

    private bool IsSpent => graph.Work > limit || stopping.IsCancellationRequested;

    /// <summary>The generators of a group that is larger than the known one, or null.</summary>
    /// <param name="known">Symmetries that move only the graph's literals.</param>
    public static (List<Symmetry> Generators, BigInteger? Order)? Find(ModelGraph graph, Group known, CancellationToken stopping)
    {
        var finder = new SymmetryFinder(graph, stopping);
        var start = (ulong[])graph.Colours.Clone();
        while (!finder.IsSpent)
        {
            if (finder.Descend(start) is { } crowd)
                crowd.ForEach(literal => start[literal] = Scramble.Of(start[literal], literal));
            else if (!finder.IsSpent)
                return finder.Ascend(known.Generators.All(symmetry => Keeps(symmetry, start)) ? known : Group.Trivial);
        }

        return null;
    }

    private static bool Keeps(Symmetry symmetry, ulong[] colours)
    {
        for (var literal = 0; literal < colours.Length; literal++)
        {
            if (colours[symmetry.Images[literal]] != colours[literal])
                return false;
        }

        return true;
    }

    /// <summary>
    /// Lays the path. If it would be too long, as with thousands of interchangeable variables, this gives the cell of the
    /// first colouring that is most to blame, so that the search can start again with those literals held still.
    /// </summary>
    private List<int>? Descend(ulong[] start)
    {
        path.Clear();
        path.Add(Stabilise((ulong[])start.Clone()));
        while (!path[^1].Colouring.IsDiscrete && !IsSpent)
        {
            var before = path[^1].Colouring;
            path.Add(Stabilise(Colouring.Individualise(before.Colours, before.Largest.First)));
            var rest = path[^1].Colouring.LargestPieceOf(before);
            if (path.Count <= LongestBase && (path.Count < LevelsToJudge || rest / (before.Largest.Size - rest) < LongestBase))
                continue;
            var first = path[0].Colouring.Colours;
            var crowded = path.CountBy(level => first[level.Colouring.Largest.First]).MaxBy(cell => cell.Value).Key;
            return [.. Enumerable.Range(0, first.Length).Where(literal => first[literal] == crowded)];
        }

        return null;
    }

    private Level Stabilise(ulong[] colours)
    {
        var colouring = new Colouring(colours);
        for (var rounds = 1; ; rounds++)
        {
            var cells = colouring.CellCount;
            graph.Refine(colours);
            colouring = new Colouring(colours);
            if (colouring.CellCount == cells || colouring.IsDiscrete || IsSpent)
                return new Level(colouring, rounds, Colouring.DigestOf(colours));
        }
    }

    private (List<Symmetry> Generators, BigInteger? Order)? Ascend(Group known)
    {
        var random = new Random(1);
        List<Group> stabilisers = [known];
        foreach (var level in path[..^1])
            stabilisers.Add(stabilisers[^1].Stabiliser(stabilisers[^1].OrbitOf(level.Colouring.Largest.First), random));
        List<Symmetry> found = [];
        BigInteger order = 1;
        for (var depth = path.Count - 2; depth >= 0; depth--)
            order *= CompleteOrbit(depth, stabilisers[depth], found);
        return found.Count == 0 ? null : ([.. found, .. known.Generators], IsSpent ? null : order);
    }

    /// <summary>Adds to the symmetries that fix the path above this depth, and gives the size of its literal's orbit.</summary>
    private int CompleteOrbit(int depth, Group known, List<Symmetry> found)
    {
        var colours = path[depth].Colouring.Colours;
        var own = path[depth].Colouring.Largest.First;
        var orbits = new OrbitPartition(colours.Length, [.. found, .. known.Generators]);
        for (var other = own + 1; other < colours.Length && !IsSpent; other++)
        {
            // Any literal but the least of its orbit has been reached or ruled out along with that one.
            if (colours[other] != colours[own] || orbits.LeastOf(other) != other
                || Match(depth, colours, other) is not { } symmetry)
                continue;
            found.Add(symmetry);
            orbits = new OrbitPartition(colours.Length, [.. found, .. known.Generators]);
            limit = Math.Min(graph.Work + allowance, MostRefills * allowance);
        }

        return orbits.SizeOf(own);
    }

    /// <summary>A symmetry that turns the path's colouring at this depth into the given one, and its literal into this.</summary>
    private Symmetry? Match(int depth, ulong[] colours, int literal)
    {
        var (goal, rounds, digest) = path[depth + 1];
        var next = Colouring.Individualise(colours, literal);
        for (var round = 0; round < rounds; round++)
            graph.Refine(next);
        if (Colouring.DigestOf(next) != digest)
            return null;
        if (goal.SparseMapTo(next) is { } candidate && graph.IsKeptBy(candidate))
            return candidate;

        // Starting with the path's own literal favours symmetries that move little.
        var own = goal.Largest.First;
        for (var i = 0; i < next.Length && !goal.IsDiscrete && !IsSpent; i++)
        {
            var other = (own + i) % next.Length;
            if (next[other] == goal.Colours[own] && Match(depth + 1, next, other) is { } symmetry)
                return symmetry;
        }

        return null;
    }

    /// <param name="Rounds">How many rounds of refinement led to the colouring from the one before.</param>
    private sealed record Level(Colouring Colouring, int Rounds, ulong Digest);
}
