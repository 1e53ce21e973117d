namespace Symbreak.Problems.Syntax;

/// <summary>
/// The parsers' place in the tokens. A definition is read again for each use, and the scope of an integer binder for each value,
/// so the place may move back, and each token taken is charged to the budget.
/// </summary>
internal sealed class TokenReader(List<Token> tokens, ExpansionBudget budget)
{
    private Token? next;
    private bool? hasQuantifierAfterTerm;

    public int Position
    {
        get;
        set
        {
            field = value;
            next = null;
        }
    }

    /// <summary>The use whose definition is being read, which each token then carries.</summary>
    public Token? Use
    {
        get;
        set
        {
            field = value;
            next = null;
        }
    }

    public bool AtEnd => Position == tokens.Count;

    public Token Next => next ??= Use is null ? tokens[Position] : tokens[Position] with { Use = Use };

    public Token AfterNext => Peek(1);

    public bool HasQuantifierAfterTerm => hasQuantifierAfterTerm ??= Enumerable.Range(0, tokens.Count).Any(IsQuantifierAfterTerm);

    public Token Previous => tokens[Position - 1];

    /// <summary>The token so many places after <see cref="Next"/>, or the end of the statement if that comes first.</summary>
    public Token Peek(int distance)
    {
        var place = Position;
        while (place < Position + distance && tokens[place].Kind != TokenKind.EndOfStatement)
            place++;
        return tokens[place];
    }

    /// <summary>The place of the first token from the given one on that matches outside any further brackets, or -1.</summary>
    public int Find(int start, Func<Token, bool> matches)
    {
        for (int place = start, depth = 0; depth >= 0 && tokens[place].Kind != TokenKind.EndOfStatement; place++)
        {
            var token = tokens[place];
            budget.Spend(token, 1);
            if (depth == 0 && matches(token))
                return place;
            depth += token.Opens || token.Is(Phrases.Modulo) ? 1 : token.Closes ? -1 : 0;
        }

        return -1;
    }

    /// <summary>Whether a quantifier stands here, where no formula could start.</summary>
    public bool IsQuantifierAfterTerm(int place) =>
        place > 0 && (tokens[place].Is("forall") || tokens[place].Is("exists")) && tokens[place - 1] is var before
        && (before.Kind is TokenKind.Name or TokenKind.Number || before.Closes || before.IsBar || before.Is(","))
        && !ExpressionParser.EndsFormula(before) && !before.IsWord("if");

    public Token At(int place) => tokens[place];

    public string TextBetween(int start, int end) => string.Join(' ', tokens[start..end].Select(token => token.Text));

    public Token Take()
    {
        var token = Next;
        budget.Spend(token, 1);
        Position++;
        return token;
    }

    public bool Accept(string symbol)
    {
        if (!Next.Is(symbol))
            return false;
        Take();
        return true;
    }

    public bool AcceptWord(string word)
    {
        if (!Next.IsWord(word))
            return false;
        Take();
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

    public Token ExpectName(bool capitalized, string role)
    {
        var name = ExpectName();
        return name.IsCapitalized == capitalized
            ? name
            : throw name.Error($"The name of {role} must {(capitalized ? "" : "not ")}start with a capital letter.");
    }

    public ProblemException Unexpected(string expected, string? advice = null)
    {
        if (Next.Kind == TokenKind.Name && Next.Text.Length > 1)
            advice = Spelling.Suggest(Next.Text, Lexer.Keywords) ?? advice;
        advice = Hints.For(Next) ?? advice;
        if (Next.Kind == TokenKind.EndOfStatement && Position + 1 < tokens.Count)
            advice ??= "To continue a statement on the next line, indent that line.";
        return Next.Error($"Expected {expected}, but found {Next}.", advice);
    }
}
