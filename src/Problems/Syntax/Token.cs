namespace Symbreak.Problems.Syntax;

internal enum TokenKind
{
    /// <summary>A keyword or a sign, in its plain spelling.</summary>
    Symbol,
    Name,
    Number,
    Quoted,
    EndOfStatement,
}

internal sealed record Token(TokenKind Kind, string Text, SourceText Source, int Offset)
{
    /// <summary>Names that start with a capital are sets or families; the others are elements or numbers.</summary>
    public bool IsCapitalized => Kind == TokenKind.Name && char.IsUpper(Text[0]);

    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    public ProblemException Error(string cause, string? suggestion = null) => Source.Error(Offset, cause, suggestion);

    public override string ToString() => Kind switch
    {
        TokenKind.EndOfStatement => "the end of the statement",
        TokenKind.Quoted => "quoted text",
        _ => Text.Length > 40 ? $"'{Text[..40]}…'" : $"'{Text}'",
    };
}
