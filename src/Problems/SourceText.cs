namespace Symbreak.Problems;

/// <summary>Normalized text, with the name that messages give it.</summary>
internal sealed class SourceText(string name, string text)
{
    private const int MostWarnings = 20;

    private readonly List<string> warnings = [];
    private readonly HashSet<int> warnedAt = [];

    public string Name { get; } = name;

    public string Text { get; } = TextFile.Normalize(text);

    /// <summary>One line each, in the order found.</summary>
    public IReadOnlyList<string> Warnings =>
        warnedAt.Count > MostWarnings ? [.. warnings, $"{Name}: {warnedAt.Count - MostWarnings} more warnings."] : warnings;

    /// <summary>Notes a doubtful reading, once for each place.</summary>
    public void Warn(int offset, string warning)
    {
        if (warnedAt.Add(offset) && warnings.Count < MostWarnings)
            warnings.Add($"{Name}:{LineOf(offset)}: {warning}");
    }

    public int LineOf(int offset) => Text.AsSpan(0, offset).Count('\n') + 1;

    public ProblemException Error(int offset, string cause, string? suggestion = null) =>
        ProblemException.At(Name, Text, offset, cause, suggestion);

    public ProblemException Error(string cause, string? suggestion = null) => new(cause, suggestion) { File = Name };

    /// <summary>Does some work, and points any limit that it passes at the given place.</summary>
    public void Blame(int offset, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is OverflowException or ProblemException { File: null })
        {
            var limit = error as ProblemException ?? Limits.NumbersTooLarge();
            throw Error(offset, limit.Cause, limit.Suggestion);
        }
    }

    public bool StartsLine(int offset) => offset == 0 || Text[offset - 1] == '\n';

    /// <summary>The words of each line that has any, with the offset of the first.</summary>
    public IEnumerable<(int Offset, string[] Words)> Lines(string containing = "")
    {
        for (int start = 0, end; start < Text.Length; start = end + 1)
        {
            end = Text.IndexOf('\n', start) is >= 0 and var lineFeed ? lineFeed : Text.Length;
            var line = Text.AsSpan(start..end).TrimStart(' ');
            if (!line.IsEmpty && line.Contains(containing, StringComparison.Ordinal))
                yield return (end - line.Length, line.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries));
        }
    }
}
