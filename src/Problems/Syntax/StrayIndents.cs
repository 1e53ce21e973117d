namespace Symbreak.Problems.Syntax;

/// <summary>
/// Warns of an indented line that could be a statement of its own, after a line that could end one. Only a minus can both start
/// a statement and continue a complete one, and joining two comparisons at a minus makes a chain. Any other stray indent is
/// an error.
/// </summary>
internal static class StrayIndents
{
    public static void Warn(List<Token> tokens)
    {
        var brackets = 0;
        var hasCompared = false;
        Token? minus = null;
        foreach (var (i, token) in tokens.Index())
        {
            brackets += token.Is("(") ? 1 : token.Is(")") ? -1 : 0;
            if (brackets > 0)
                continue;
            if (EndsChain(token))
            {
                hasCompared = false;
                minus = null;
            }
            else if (token.IsComparison)
            {
                minus?.Warn(
                    "This line looks like a statement, but it is indented, so it continues the one above as a subtraction. "
                    + "Remove the indent, or, if that is meant, end the line above with the '-'.");
                hasCompared = true;
                minus = null;
            }
            else if (hasCompared && token.Is("-") && token.StartsLine && EndsNumber(tokens[i - 1]))
            {
                minus = token;
            }
        }
    }

    private static bool EndsChain(Token token) =>
        token.Kind == TokenKind.EndOfStatement
        || token is { Kind: TokenKind.Symbol, Text: "and" or "or" or "implies" or ":" }
        || token.IsWord("iff");

    private static bool EndsNumber(Token token) =>
        token.Kind is TokenKind.Name or TokenKind.Number
        || token is { Kind: TokenKind.Symbol, Text: ")" or "]" or "!" or "⌋" or "⌉" }
        || token.IsBar;
}
