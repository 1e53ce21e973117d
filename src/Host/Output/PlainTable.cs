namespace Symbreak.Host.Output;

/// <summary>Columns set apart by spaces, which other programs can cut.</summary>
internal static class PlainTable
{
    public static string Format(IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return string.Join(
            '\n', rows.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()));
    }
}
