namespace Symbreak.Problems;

/// <summary>Normalized text, with the name that messages give it.</summary>
internal sealed class SourceText(string name, string text)
{
    public string Name { get; } = name;

    public string Text { get; } = TextFile.Normalize(text);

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
