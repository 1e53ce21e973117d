namespace Symbreak.Problems;

/// <summary>Normalized text, with the name that messages give it.</summary>
internal sealed class SourceText(string name, string text)
{
    public string Name { get; } = name;

    public string Text { get; } = TextFile.Normalize(text);

    public ProblemException Error(int offset, string cause, string? suggestion = null) =>
        ProblemException.At(Name, Text, offset, cause, suggestion);

    public ProblemException Error(string cause, string? suggestion = null) => new(cause, suggestion) { File = Name };
}
