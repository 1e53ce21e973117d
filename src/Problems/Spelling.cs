namespace Symbreak.Problems;

internal static class Spelling
{
    // One slip is forgiven in a word of up to this length, and two in a longer one.
    private const int ShortWord = 4;

    // Comparing takes time quadratic in the length.
    private const int LongestWord = 100;

    /// <summary>"Did you mean …?" for the closest of the known words, or null if none is close.</summary>
    public static string? Suggest(string word, IEnumerable<string> known)
    {
        var tolerance = word.Length <= ShortWord ? 1 : 2;
        var closest = known
            .Where(other => word.Length <= LongestWord && Math.Abs(other.Length - word.Length) <= tolerance)
            .Select(other => (Word: other, Distance: Distance(word.ToUpperInvariant(), other.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= tolerance)
            .OrderBy(candidate => candidate.Distance)
            .ThenBy(candidate => char.IsUpper(candidate.Word[0]) != (word.Length > 0 && char.IsUpper(word[0])))
            .Select(candidate => candidate.Word)
            .FirstOrDefault();
        return closest is null ? null : $"Did you mean '{closest}'?";
    }

    // Edit distance in which swapping two neighbouring letters is one edit.
    private static int Distance(string left, string right)
    {
        var table = new int[left.Length + 1, right.Length + 1];
        for (var i = 0; i <= left.Length; i++)
        {
            for (var j = 0; j <= right.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    table[i, j] = i + j;
                    continue;
                }

                var replace = table[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
                table[i, j] = Math.Min(replace, Math.Min(table[i - 1, j], table[i, j - 1]) + 1);
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                    table[i, j] = Math.Min(table[i, j], table[i - 2, j - 2] + 1);
            }
        }

        return table[left.Length, right.Length];
    }
}
