using static System.FormattableString;

namespace Symbreak.Solvers.Export;

/// <summary>Writes a contradiction, and only the facts that it rests on, as a VIPR certificate of infeasibility.</summary>
internal static class ViprWriter
{
    public static void Write(TextWriter text, IEnumerable<string> comments, IReadOnlyList<string> names, Fact contradiction)
    {
        var facts = Ancestry(contradiction).OrderBy(fact => fact.Name is null).ToList();
        var numbers = facts.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var given = facts.Count(fact => fact.Name is not null);
        foreach (var comment in comments)
            text.Write($"% {comment}\n");
        text.Write($"VER 1.0\nVAR {names.Count}\n{string.Join(' ', names)}\n");
        text.Write($"INT {names.Count}\n{string.Join(' ', Enumerable.Range(0, names.Count))}\n");
        text.Write($"OBJ min\n0\nCON {given} 0\n");
        foreach (var fact in facts.Take(given))
            text.Write($"{fact.Name} {Constraint(fact)}\n");
        text.Write($"RTP infeas\nSOL 0\nDER {facts.Count - given}\n");
        foreach (var fact in facts.Skip(given))
            text.Write($"d{numbers[fact]} {Constraint(fact)} {{ {fact.Rule}{Citations(fact, numbers)} }} -1\n");
    }

    /// <summary>Each fact after all that it cites.</summary>
    private static IEnumerable<Fact> Ancestry(Fact last)
    {
        HashSet<Fact> seen = [last];
        var unfinished = new Stack<(Fact Fact, int NextPart)>([(last, 0)]);
        while (unfinished.TryPop(out var top))
        {
            if (top.NextPart == top.Fact.Parts.Length)
            {
                yield return top.Fact;
                continue;
            }

            unfinished.Push((top.Fact, top.NextPart + 1));
            if (top.Fact.Parts[top.NextPart].Fact is var part && seen.Add(part))
                unfinished.Push((part, 0));
        }
    }

    private static string Constraint(Fact fact)
    {
        var (terms, bound) = fact.Row;
        var sign = fact.Flipped ? -1 : 1;
        return Invariant($"{(fact.Flipped ? 'G' : 'L')} {sign * bound} {terms.Length}")
            + string.Concat(terms.Select(term => Invariant($" {term.Variable} {sign * term.Coefficient}")));
    }

    private static string Citations(Fact fact, Dictionary<Fact, int> numbers) => fact.Rule is "asm" or "uns"
        ? string.Concat(fact.Parts.Select(part => $" {numbers[part.Fact]}"))
        : $" {fact.Parts.Length}" + string.Concat(fact.Parts.Select(part =>
            $" {numbers[part.Fact]} {(part.Fact.Flipped ? "-" : "")}{part.Multiplier}"
            + (fact.Divisor == 1 ? "" : $"/{fact.Divisor}")));
}
