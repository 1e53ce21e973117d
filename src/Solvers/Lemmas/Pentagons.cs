using Symbreak.Isomorphism;
using Symbreak.Solvers.Relaxations;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Lemmas;

/// <summary>
/// Odd-cycle cuts. Rules about pairs let the relaxation put one half on everything; but of five literals that conflict in a
/// ring, at most two hold. Conflicts are followed through chains of implications, so a ring can tie several families
/// together. Random rings are made as strong as they can be, and those that the root's point breaks become lemmas,
/// the smallest orbits first.
/// </summary>
internal sealed class Pentagons
{
    private const int Samples = 2000;
    private const int Redraws = 40;

    private readonly Instance whole;
    private readonly Domains domains;
    private readonly float[] point = [];
    private readonly Literal[][] neighbours;
    private readonly ulong[][] adjacency;
    private readonly Random random = new(1);

    private Pentagons(Instance whole)
    {
        this.whole = whole;
        domains = new Domains(whole.Model);
        var conflicts = new ConflictGraph(domains.Lower.Length);
        var propagator = new Propagator(whole, domains, conflicts, new ProofLog(whole.Ground.Size));
        (neighbours, adjacency) = ([], []);
        if (!propagator.Start() || !propagator.Run() || conflicts.EdgeCount == 0)
            return;
        using var relaxation = new ProximalRelaxation(whole, domains, conflicts);
        if (double.IsInfinity(relaxation.Solve(null).Slack))
            return;
        point = relaxation.Point;
        adjacency = [.. domains.Truth.Select(_ => new ulong[conflicts.Words])];
        neighbours = [.. domains.Truth.Select((truth, code) => truth == 0 ? Close(new Literal(code), conflicts) : [])];
    }

    public static void Prove(LemmaBook book, Instance whole, Budget budget)
    {
        var first = book.Pool.End;
        var finder = new Pentagons(whole);
        var singletons = new GroundSet([.. Enumerable.Repeat(1, whole.Ground.Size)]);
        foreach (var ring in finder.Sample().OrderBy(finder.OrbitBound).TakeWhile(ring => finder.OrbitBound(ring) <= Knobs.Get("RING", 20000) && !budget.ShouldYield))
        {
            var row = OwnedRow.AtMost(2, ring);
            if (book.Pool.End > first + (Knobs.Get("ROWS", 0.3f) * whole.Rows.Length))
                return;
            if (!book.Knows(row) && !book.TryProve(new Conjecture(row.LeftSide, finder.VariablesBehind(ring), singletons), budget.Share(0.5)))
                return;
        }
    }

    /// <summary>Random rings, each redrawn three literals at a time for as long as that shrinks its orbit.</summary>
    private IEnumerable<Literal[]> Sample()
    {
        var starts = Enumerable.Range(0, neighbours.Length).Where(code => neighbours[code].Length > 0).ToArray();
        for (var sample = 0; sample < Samples && starts.Length > 0; sample++)
        {
            var start = new Literal(starts[random.Next(starts.Length)]);
            var ring = Complete(start, Pick(neighbours[start.Code]));
            for (var tries = 0; ring is not null && tries < Redraws; tries++)
            {
                var kept = random.Next(5);
                if (Complete(ring[kept], ring[(kept + 1) % 5]) is { } other && OrbitBound(other) < OrbitBound(ring))
                {
                    yield return ring;
                    (ring, tries) = (other, 0);
                }
            }

            if (ring is not null)
                yield return ring;
        }
    }

    /// <summary>A random violated ring through a conflicting pair, if the draw gives one.</summary>
    private Literal[]? Complete(Literal first, Literal second)
    {
        Literal[] ring = [first, second, Pick(neighbours[second.Code]), default, Pick(neighbours[first.Code])];
        var closing = Array.FindAll(neighbours[ring[2].Code], literal => Adjacent(literal, ring[4]));
        if (closing.Length == 0)
            return null;
        ring[3] = Pick(closing);
        Strengthen(ring);
        var chordless = Enumerable.Range(0, 5).All(i => !Adjacent(ring[i], ring[(i + 2) % 5]));
        return chordless && ring.DistinctBy(literal => literal.Variable).Count() == 5 && ring.Sum(ValueOf) > 2.1 ? ring : null;
    }

    /// <summary>Replaces each literal by one that it implies, for as long as the ring stays closed.</summary>
    private void Strengthen(Literal[] ring)
    {
        for (var i = 0; i < 5; i++)
        {
            foreach (var excluded in neighbours[ring[i].Code])
            {
                if (Adjacent(ring[i], excluded) && Adjacent(!excluded, ring[(i + 1) % 5]) && Adjacent(!excluded, ring[(i + 4) % 5]))
                    ring[i] = !excluded;
            }
        }
    }

    /// <summary>The ring's variables and those on the chains of implications between its neighbours.</summary>
    private int[] VariablesBehind(Literal[] ring) =>
        [.. ring.SelectMany((literal, i) => neighbours[literal.Code].Where(excluded => Adjacent(!excluded, ring[(i + 1) % 5])))
            .Concat(ring).Select(literal => literal.Variable).Distinct().Order()];

    /// <summary>The number of ways to place the regions of the ring's Venn diagram, which bounds its orbit.</summary>
    private double OrbitBound(Literal[] ring)
    {
        var cells = whole.Ground.Parts.ToArray();
        foreach (var set in ring.SelectMany(literal => whole.Model.Variables[literal.Variable].Index))
            cells = CellOrbit.Refine(cells, set);
        return (double)whole.Ground.GroupOrder / new GroundSet([.. cells.Select(cell => cell.Size)]).GroupOrder;
    }

    /// <summary>The free literals that this one makes false through any chain of pairwise conflicts.</summary>
    private Literal[] Close(Literal start, ConflictGraph conflicts)
    {
        var (found, set) = (new List<Literal>(), adjacency[start.Code]);
        for (var next = -1; next < found.Count; next++)
        {
            var direct = conflicts.Neighbours(next < 0 ? start : !found[next]);
            for (var word = 0; word < direct.Length; word++)
            {
                for (var rest = direct[word] & ~set[word]; rest != 0; rest &= rest - 1)
                {
                    var literal = ConflictGraph.Lowest(word, rest);
                    if (domains.Truth[literal.Code] != 0)
                        continue;
                    ConflictGraph.Include(set, literal);
                    found.Add(literal);
                }
            }
        }

        return [.. found];
    }

    private bool Adjacent(Literal first, Literal second) => ConflictGraph.Has(adjacency[first.Code], second);

    private float ValueOf(Literal literal) => literal.IsNegative ? 1 - point[literal.Variable] : point[literal.Variable];

    private Literal Pick(Literal[] literals) => literals[random.Next(literals.Length)];
}
