namespace Symbreak.Benchmarks.Groups;

/// <summary>
/// Covering and packing programs of the kinds that Margot collected to test symmetry handling, as LP files whose variables are
/// merely numbered.
/// </summary>
internal static class SymmetricPrograms
{
    /// <summary>The most words at distance 3 from each other, in a space with these alphabets.</summary>
    public static string PackingCode(params int[] alphabets) => Program("Maximize", Balls(alphabets), "<=");

    /// <summary>The fewest words that are within distance 1 of every word.</summary>
    public static string CoveringCode(params int[] alphabets) => Program("Minimize", Balls(alphabets), ">=");

    /// <summary>The fewest points that meet every triple of a Steiner system, after tripling its points so many times.</summary>
    /// <param name="points">Of the first system: 3, or the 7 or 15 of a binary projective space.</param>
    public static string SteinerCover(int points, int triplings)
    {
        List<int[]> triples =
        [
            .. from a in Enumerable.Range(1, points)
               from b in Enumerable.Range(1, points)
               where a < b && b < (a ^ b)
               select new[] { a - 1, b - 1, (a ^ b) - 1 },
        ];
        for (var step = 0; step < triplings; step++, points *= 3)
            triples = [.. Tripled(triples, points)];
        return Program("Minimize", triples, ">=");
    }

    /// <summary>The product with a single triple: point p becomes 3p, 3p + 1 and 3p + 2.</summary>
    private static IEnumerable<int[]> Tripled(List<int[]> triples, int points) =>
        Enumerable.Range(0, points).Select(p => new[] { 3 * p, (3 * p) + 1, (3 * p) + 2 }).Concat(
            from triple in triples
            from i in Enumerable.Range(0, 3)
            from j in Enumerable.Range(0, 3)
            select new[] { (3 * triple[0]) + i, (3 * triple[1]) + j, (3 * triple[2]) + ((6 - i - j) % 3) });

    /// <summary>For each word, by its number in mixed radix, the words that differ from it in at most one place.</summary>
    private static List<int[]> Balls(int[] alphabets)
    {
        int Stride(int place) => alphabets.Take(place).Aggregate(1, (product, size) => product * size);
        int[] Ball(int word) =>
        [
            .. (from place in Enumerable.Range(0, alphabets.Length)
                from letter in Enumerable.Range(0, alphabets[place])
                select word + ((letter - (word / Stride(place) % alphabets[place])) * Stride(place))).Distinct(),
        ];
        return [.. Enumerable.Range(0, Stride(alphabets.Length)).Select(Ball)];
    }

    private static string Program(string sense, List<int[]> rows, string relation)
    {
        int[] all = [.. rows.SelectMany(row => row).Distinct().Order()];
        var constraints = rows.Select((row, number) => $" r{number}: {Sum(row)} {relation} 1\n");
        return $"{sense}\n size: {Sum(all)}\nSubject To\n{string.Concat(constraints)}"
            + $"Binaries\n{string.Concat(all.Select(v => $" x{v}\n"))}End\n";
    }

    private static string Sum(int[] variables) => string.Join("\n  + ", variables.Select(v => $"x{v}"));
}
