namespace Symbreak.Problems.Export;

/// <summary>One level of a number in order encoding: the literal is true if the number is at least the value.</summary>
internal readonly record struct Level(long Value, int Literal);

/// <summary>
/// Bounds a sum of non-negative numbers in order encoding by a balanced tree of partial sums: Bailleux and Boufkhad's
/// totalizer, with weights as in the generalized one of Joshi, Martins and Manquinho. A node has levels only for the sums
/// that can matter: none above the bound plus one, and none that the remaining terms could not lift past the bound.
/// </summary>
internal sealed class Totalizer(ClauseSink clauses)
{
    private const int SmallestShared = 8;

    // Rows such as "each star is smaller than the family" share one side, and so one counter.
    private readonly Dictionary<string, Level[]> shared = [];

    /// <summary>
    /// An upper bound on the clauses that <see cref="RequireAtMost"/> would write, give or take a small factor.
    /// </summary>
    public static double Cost(ReadOnlySpan<Level[]> terms, long bound) =>
        Estimate(terms, Math.Min(bound + 1, Total(terms) - bound)).Clauses;

    public static long Total(ReadOnlySpan<Level[]> terms)
    {
        long total = 0;
        foreach (var term in terms)
            total += term[^1].Value;
        return total;
    }

    /// <summary>Requires the sum of both groups, neither of them empty, to be at most the bound.</summary>
    public void RequireAtMost(ReadOnlySpan<Level[]> first, ReadOnlySpan<Level[]> second, long bound)
    {
        var left = SharedSum(first, bound + 1 - Total(second), bound + 1);
        var right = SharedSum(second, bound + 1 - Total(first), bound + 1);
        var least = right.Length;
        foreach (var level in left.Prepend(default))
        {
            while (least > 0 && level.Value + right[least - 1].Value > bound)
                least--;
            if (level.Value > bound)
                clauses.Add(-level.Literal);
            else if (least < right.Length)
                clauses.Add(-level.Literal, -right[least].Literal);
        }
    }

    private static (double Levels, double Clauses) Estimate(ReadOnlySpan<Level[]> terms, long width)
    {
        if (terms.Length == 1)
            return (Math.Min(terms[0].Length, width), 0);
        var left = Estimate(terms[..(terms.Length / 2)], width);
        var right = Estimate(terms[(terms.Length / 2)..], width);
        var pairs = ((left.Levels + 1) * (right.Levels + 1)) - 1;
        return (Math.Min(pairs, Math.Min(width, Total(terms))), left.Clauses + right.Clauses + pairs);
    }

    private Level[] SharedSum(ReadOnlySpan<Level[]> terms, long floor, long cap)
    {
        if (terms.Length < SmallestShared)
            return Sum(terms, floor, cap);
        var inputs = terms.ToArray().SelectMany(term => term).Select(level => $"{level.Value}:{level.Literal}");
        var key = $"{Math.Max(floor, 1)} {Math.Min(cap, Total(terms))} {string.Join(' ', inputs)}";
        if (!shared.TryGetValue(key, out var sum))
            shared[key] = sum = Sum(terms, floor, cap);
        return sum;
    }

    /// <summary>The levels of the sum from the floor up, where the cap stands for all that is at least as large.</summary>
    private Level[] Sum(ReadOnlySpan<Level[]> terms, long floor, long cap)
    {
        if (terms.Length == 1)
        {
            var capped = terms[0].Select(level => level with { Value = Math.Min(level.Value, cap) });
            return [.. capped.Where(level => level.Value >= floor).DistinctBy(level => level.Value)];
        }

        var half = terms.Length / 2;
        Level[] left = [default, .. Sum(terms[..half], floor - Total(terms[half..]), cap)];
        Level[] right = [default, .. Sum(terms[half..], floor - Total(terms[..half]), cap)];
        var literals = new SortedDictionary<long, int>();
        foreach (var one in left)
        {
            foreach (var other in right)
            {
                var value = Math.Min(one.Value + other.Value, cap);
                if (value < Math.Max(floor, 1))
                    continue;
                if (!literals.TryGetValue(value, out var literal))
                    literals[value] = literal = clauses.NewVariable();
                clauses.Add(-one.Literal, -other.Literal, literal);
                if (value == cap)
                    break;
            }
        }

        Level[] levels = [.. literals.Select(pair => new Level(pair.Key, pair.Value))];
        for (var i = 1; i < levels.Length; i++)
            clauses.Add(-levels[i].Literal, levels[i - 1].Literal);
        return levels;
    }
}
