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
    private const int LongestShown = 40;

    /// <summary>Whether it is the first on its line.</summary>
    public bool StartsLine { get; init; }

    /// <summary>
    /// Whether it is an upright bar, which may enclose a size. A '∪' is the same symbol, but only ever a union.
    /// </summary>
    public bool IsBar { get; init; }

    /// <summary>Whether it was written 'for any', which after a negation means 'for some'.</summary>
    public bool IsForAny { get; init; }

    /// <summary>For a token of a definition, the name in the use that is being written out.</summary>
    public Token? Use { get; init; }

    /// <summary>For an integer such as the e of <c>e, i in 1..k</c>, which may have been meant as an element.</summary>
    public bool SharesRange { get; init; }

    /// <summary>The name that this one was taken for, if that has another typeface.</summary>
    public string? StandsFor { get; init; }

    public bool Opens => Kind == TokenKind.Symbol && Text is "(" or "{" or "[" or "_{";

    public bool Closes => Kind == TokenKind.Symbol && Text is ")" or "}" or "]";

    /// <summary>Names that start with a capital are sets or families; the others are elements or numbers.</summary>
    public bool IsCapitalized => Kind == TokenKind.Name && char.IsUpper(Text, 0);

    public bool IsComparison => Kind == TokenKind.Symbol && Text is "=" or "!=" or "<" or "<=" or ">" or ">=";

    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    /// <summary>For the words that are not reserved: they are keywords only where no name could stand.</summary>
    public bool IsWord(string word) => Is(word) || (Kind == TokenKind.Name && Letters.Plain(Text) == word);

    public void Warn(string warning) => Source.Warn(Offset, warning);

    public ProblemException Error(string cause, string? suggestion = null) =>
        Source.Error(Offset, cause + (StandsFor is null ? "" : $" Here {this} stands for '{StandsFor}'.") + Uses(), suggestion);

    public override string ToString() => Kind switch
    {
        TokenKind.EndOfStatement => "the end of the statement",
        TokenKind.Quoted => "quoted text",
        _ when Text.Length > LongestShown => $"'{Text[..Characters.StartOf(Text, LongestShown)]}…'",
        _ => $"'{Text}'",
    };

    private string Uses()
    {
        if (Use is null)
            return "";
        var outermost = Use;
        while (outermost.Use is not null)
            outermost = outermost.Use;
        var further = ReferenceEquals(outermost, Use) ? "" : $" for {outermost} on line {Source.LineOf(outermost.Offset)}";
        return $" It is inside {Use}, as used on line {Source.LineOf(Use.Offset)}{further}.";
    }
}
