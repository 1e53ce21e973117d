namespace Symbreak.Problems.Syntax;

/// <summary>
/// Joins the words of a phrase into the symbol that it stands for. The words stay free to be names, since each phrase holds a
/// run of tokens that no statement has otherwise, such as two names in a row.
/// </summary>
internal static class Phrases
{
    /// <summary>Stands for <c>(mod</c>.</summary>
    public const string Modulo = "(mod";

    // Of two phrases that start alike, the longer comes first.
    private static readonly ILookup<string, (string[] Words, string Symbol)> ByFirstWord = new (string Phrases, string Symbol)[]
        {
            ("there is no,there are no,there exists no,there exist no,there does not exist,there do not exist,for no", "no"),
            ("there exists,there exist,there is,there are,for some", "exists"),
            ("for all,for every,for each,for any", "forall"),
            ("such that", "where"),
            ("we have,it holds that", ":"),
            ("if and only if", "iff"),
            ("pairwise distinct", "distinct"),
        }
        .SelectMany(row => row.Phrases.Split(',').Select(phrase => (Words: phrase.Split(' '), row.Symbol)))
        .ToLookup(phrase => phrase.Words[0], StringComparer.OrdinalIgnoreCase);

    public static List<Token> Join(List<Token> tokens)
    {
        var joined = new List<Token>(tokens.Count);
        var latexBraces = LatexBraces(tokens);
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];
            var (words, symbol) = token.Kind == TokenKind.Name ? ByFirstWord[token.Text].FirstOrDefault(Follows) : default;
            if (token.Is("(") && tokens[i + 1].IsWord("mod") && tokens[i + 2].Kind is TokenKind.Name or TokenKind.Number
                && joined is [.., { Kind: TokenKind.Name or TokenKind.Number } or { Closes: true } or { IsBar: true }])
                (words, symbol) = (["(", "mod"], Modulo);
            else if (latexBraces.Contains(i + 1))
                (words, symbol) = (["\\", "{"], tokens[i + 1].Text);
            if (symbol == ":" && joined is [.., { Kind: TokenKind.Symbol, Text: "," }])
                joined.RemoveAt(joined.Count - 1);
            joined.Add(words is null
                ? token
                : token with { Kind = TokenKind.Symbol, Text = symbol, IsForAny = words is ["for", "any"] });
            i += words is null ? 0 : words.Length - 1;

            // The end of the statement matches no word, so this stays within the tokens.
            bool Follows((string[] Words, string Symbol) phrase) =>
                phrase.Words.Index().Skip(1).All(word => tokens[i + word.Index].IsWord(word.Item));
        }

        return joined;
    }

    /// <summary>
    /// The places of the braces in each <c>\{ … \}</c>. Without the second backslash, the first is a difference.
    /// </summary>
    private static HashSet<int> LatexBraces(List<Token> tokens)
    {
        HashSet<int> places = [];
        var open = new Stack<int>();
        foreach (var (i, token) in tokens.Index())
        {
            if (token.Is("{") || token.Is("_{"))
                open.Push(i);
            else if (token.Is("}") && open.TryPop(out var first) && IsEscaped(first) && IsEscaped(i))
                places.UnionWith([first, i]);
        }

        return places;

        bool IsEscaped(int i) => i > 0 && tokens[i - 1].Is("\\") && tokens[i - 1].Offset + 1 == tokens[i].Offset;
    }
}
