using System.Text;

namespace Symbreak.Problems;

/// <summary>A mistake in a problem, or a limit that it passes. The message is complete and ready to print.</summary>
public sealed class ProblemException : Exception
{
    private const int ExcerptWidth = 120;

    internal ProblemException(string cause, string? suggestion = null)
    {
        Cause = cause;
        Suggestion = suggestion;
    }

    public string Cause { get; }

    public string? Suggestion { get; }

    public string? File { get; internal init; }

    /// <summary>Counted from 1. Null when the mistake is not at one place.</summary>
    public int? Line { get; private init; }

    /// <summary>Counted from 1.</summary>
    public int? Column { get; private init; }

    /// <summary>The line at fault, and under it a line with a caret.</summary>
    public string? Excerpt { get; private init; }

    public override string Message
    {
        get
        {
            var message = new StringBuilder();
            if (File is not null)
                message.Append(Characters.Printable(File)).Append(Line is null ? ": " : $":{Line}:{Column}: ");
            message.Append(Characters.Printable(Cause));
            if (Excerpt is not null)
                message.Append('\n').Append(Excerpt);
            if (Suggestion is not null)
                message.Append('\n').Append(Characters.Printable(Suggestion));
            return message.ToString();
        }
    }

    internal static ProblemException At(string file, string text, int offset, string cause, string? suggestion)
    {
        var start = text.AsSpan(0, offset).LastIndexOf('\n') + 1;
        var end = text.IndexOf('\n', offset) is >= 0 and var lineFeed ? lineFeed : text.Length;
        var from = end - start <= ExcerptWidth ? start : Characters.StartOf(text, Math.Max(start, offset - (ExcerptWidth / 2)));
        var shown = Characters.Printable(text[from..Characters.StartOf(text, Math.Min(end, from + ExcerptWidth))]);
        return new ProblemException(cause, suggestion)
        {
            File = file,
            Line = text.AsSpan(0, start).Count('\n') + 1,
            Column = Characters.Count(text.AsSpan(start..offset)) + 1,
            Excerpt = $"  {shown}\n  {new string(' ', Characters.Count(text.AsSpan(from..offset)))}^",
        };
    }
}
