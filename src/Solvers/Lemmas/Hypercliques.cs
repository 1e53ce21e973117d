using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Lemmas;

/// <summary>
/// Where every three of some literals are forbidden together, at most two of them hold: a long chain in place of its
/// triples, a sunflower with many petals. Random triples are grown greedily until they stop giving new orbits.
/// </summary>
internal static class Hypercliques
{
    private const int Patience = 300;

    public static void Prove(LemmaBook book, Instance whole, Budget budget)
    {
        var clauses = whole.Occurrences.Clauses;
        var starts = Enumerable.Range(0, clauses.Length).Where(code => clauses[code].Any(clause => clause.First != clause.Second))
            .ToArray();
        var random = new Random(1);
        for (var misses = 0; misses < Patience && starts.Length > 0 && !budget.ShouldYield; misses++)
        {
            var start = new Literal(starts[random.Next(starts.Length)]);
            var clause = clauses[start.Code][random.Next(clauses[start.Code].Length)];
            if (clause.First == clause.Second)
                continue;
            var row = OwnedRow.AtMost(2, Grow(clauses, [start, clause.First, clause.Second], random));
            if (row.Variables.Length == 3 || book.Knows(row))
                continue;
            if (!book.TryProve(new Conjecture(row.LeftSide, row.Variables, LiteralGroup.Trivial), budget.Share(0.5)))
                return;
            if (book.Knows(row))
                misses = 0;
        }
    }

    private static List<Literal> Grow(ShortClause[][] clauses, List<Literal> members, Random random)
    {
        var candidates = Thirds(members[0], members[1]).ToList();
        for (var next = 2; next < members.Count; next++)
        {
            foreach (var earlier in members.Take(next))
                candidates = [.. candidates.Intersect(Thirds(members[next], earlier))];
            candidates.RemoveAll(candidate => members.Exists(member => member.Variable == candidate.Variable));
            if (candidates.Count > 0)
                members.Add(candidates[random.Next(candidates.Count)]);
        }

        return members;

        IEnumerable<Literal> Thirds(Literal first, Literal second) =>
            from clause in clauses[first.Code]
            where clause.First != clause.Second && (clause.First == second || clause.Second == second)
            select clause.First == second ? clause.Second : clause.First;
    }
}
