namespace Symbreak.Problems.Syntax;

/// <summary>The parsers' place in the tokens.</summary>
internal sealed class TokenReader(List<Token> tokens)
{
    private int position;

    public bool AtEnd => position == tokens.Count;

    public Token Next => tokens[position];

    /// <summary>The token after <see cref="Next"/>, which must not end its statement.</summary>
    public Token AfterNext => tokens[position + 1];

    public Token Take() => tokens[position++];

    public bool Accept(string symbol)
    {
        if (!Next.Is(symbol))
            return false;
        position++;
        return true;
    }

    public Token Expect(string symbol, string? advice = null) =>
        Next.Is(symbol) ? Take() : throw Unexpected($"'{symbol}'", advice);

    public Token ExpectName()
    {
        if (Next.Kind == TokenKind.Name)
            return Take();
        var isKeyword = Next.Kind == TokenKind.Symbol && char.IsLetter(Next.Text[0]);
        throw Unexpected("a name", isKeyword ? $"{Next} is a keyword, so it cannot be a name." : null);
    }

    public ProblemException Unexpected(string expected, string? advice = null)
    {
        if (Next.Kind == TokenKind.Name && Next.Text.Length > 1)
            advice = Spelling.Suggest(Next.Text, Lexer.Keywords) ?? advice;
        advice = Hints.For(Next) ?? advice;
        if (Next.Kind == TokenKind.EndOfStatement && position + 1 < tokens.Count)
            advice ??= "To continue a statement on the next line, indent that line.";
        return Next.Error($"Expected {expected}, but found {Next}.", advice);
    }
}
