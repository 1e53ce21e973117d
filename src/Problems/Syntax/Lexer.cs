using System.Text;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Cuts a problem into tokens. A token at the margin, which is the least indent of any line with a token, ends the statement
/// before it.
/// </summary>
internal sealed class Lexer(SourceText source)
{
    public static readonly string[] Keywords =
    [
        "param", "ground", "family", "of", "int", "assume", "maximize", "minimize", "forall", "exists", "no", "distinct", "where",
        "in", "subset", "not", "and", "or", "implies", "all", "size", "binomial", "count", "sum",
    ];

    private const string SuchThat = "s.t.";
    private const string RaisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    // 𝓐, the first of an alphabet without gaps.
    private const int ScriptA = 0x1D4D0;

    private readonly string text = source.Text;
    private readonly List<Token> tokens = [];
    private int position;
    private bool startsLine;

    /// <summary>The comment lines at the top of the file, joined.</summary>
    public static string OpeningComment(string text)
    {
        var words = new List<string>();
        foreach (var line in text.TrimStart().Split('\n'))
        {
            if (!line.TrimStart().StartsWith('#'))
                break;
            words.AddRange(line.TrimStart(' ', '#').Split(' ', StringSplitOptions.RemoveEmptyEntries));
        }

        return WithoutControls(string.Join(' ', words));
    }

    public List<Token> ReadAll()
    {
        var margin = Margin();
        var endOfLast = 0;
        while (SkipBlanks())
        {
            var lineFeed = text.AsSpan(endOfLast..position).LastIndexOf('\n');
            startsLine = lineFeed >= 0 || tokens.Count == 0;
            var startsStatement = startsLine && position - (endOfLast + lineFeed + 1) == margin;
            if (tokens.Count == 0 && !startsStatement)
            {
                throw source.Error(
                    position,
                    "The first statement is indented more than a later line.",
                    "Start all statements in the same column, and indent only the lines that continue one.");
            }

            if (tokens.Count > 0 && startsStatement)
                EndStatement(endOfLast);
            ReadToken();
            endOfLast = position;
        }

        if (tokens.Count > 0)
            EndStatement(endOfLast);
        return Phrases.Join(tokens);
    }

    private static string WithoutControls(string words) => string.Concat(words.Where(letter => !char.IsControl(letter)));

    private static bool IsRaisedDigit(Rune rune) => rune.IsBmp && RaisedDigits.Contains((char)rune.Value);

    private int Margin() =>
        text.Split('\n')
            .Where(line => line.TrimStart(' ') is not ("" or ['#', ..]))
            .Select(line => line.AsSpan().IndexOfAnyExcept(' '))
            .DefaultIfEmpty()
            .Min();

    private bool SkipBlanks()
    {
        for (var inComment = false; position < text.Length; position++)
        {
            inComment = text[position] == '#' || (inComment && text[position] != '\n');
            if (!inComment && text[position] is not (' ' or '\n'))
                return true;
        }

        return false;
    }

    private void ReadToken()
    {
        var start = position;
        var first = Characters.At(text, position);
        if (text.AsSpan(start).StartsWith(SuchThat, StringComparison.Ordinal))
            ReadSuchThat(start);
        else if (Rune.IsLetter(first))
            ReadWord(start);
        else if (Letters.IsDigit(first))
            Add(TokenKind.Number, Letters.Plain(ReadWhile(Letters.IsDigit)), start);
        else if (first.Value is '"' or '“' or '„')
            ReadQuoted(start, first.Value == '"' ? "\"\n" : "”“\"\n");
        else if (IsRaisedDigit(first))
            ReadExponent(start);
        else if (first.Value != '\\' || !TryReadCommand(start))
            ReadSign(start, first);
    }

    private string ReadWhile(Func<Rune, bool> belongs)
    {
        var start = position;
        while (position < text.Length && Characters.At(text, position) is var next && belongs(next))
            position += next.Utf16SequenceLength;
        return text[start..position];
    }

    private void ReadWord(int start)
    {
        var written = ReadWhile(Letters.ContinuesName);
        if (written is "sum_" or "max_" or "min_" && text.AsSpan(position).StartsWith('{'))
            written = text[start..--position];

        // Unicode's mathematical alphabets lie beyond 16 bits. A word in any other letters is free to be a name.
        var plain = written.Any(char.IsSurrogate) ? Letters.Plain(written) : written;
        var word = plain switch { "maximise" => "maximize", "minimise" => "minimize", _ => plain };
        if (Array.IndexOf(Keywords, word) >= 0)
            Add(TokenKind.Symbol, word, start);
        else
            Add(TokenKind.Name, Letters.Upright(written), start);
    }

    private void ReadQuoted(int start, string endings)
    {
        position++;
        var length = text.AsSpan(position).IndexOfAny(endings);
        if (length < 0 || text[position + length] == '\n')
            throw source.Error(start, "This quotation is not closed on its line.");
        Add(TokenKind.Quoted, WithoutControls(text.Substring(position, length)), start);
        position += length + 1;
    }

    private void ReadSign(int start, Rune sign)
    {
        if (Hints.ForForeignSign(text.AsSpan(start)) is var (foreign, hint))
            throw source.Error(start, $"'{foreign}' is not part of the language.", hint);
        foreach (var (written, plain) in Signs.Compounds)
        {
            if (!text.AsSpan(start).StartsWith(written, StringComparison.Ordinal))
                continue;
            position += written.Length;
            Add(TokenKind.Symbol, plain, start);
            return;
        }

        var spelling = Signs.PlainSpelling(sign) ?? throw source.Error(
            start, $"The character {Characters.Describe(sign)} has no meaning here.", Hints.ForCharacter(text, start));
        position += sign.Utf16SequenceLength;
        AddSymbols(spelling, start);
        if (spelling == "|" && sign.Value != '∪')
            tokens[^1] = tokens[^1] with { IsBar = true };
    }

    private void ReadSuchThat(int start)
    {
        position += SuchThat.Length;
        Add(TokenKind.Symbol, "where", start);
    }

    private void ReadExponent(int start)
    {
        Add(TokenKind.Symbol, "^", start);
        Add(TokenKind.Number, string.Concat(ReadWhile(IsRaisedDigit).Select(digit => RaisedDigits.IndexOf(digit))), start);
    }

    private bool TryReadCommand(int start)
    {
        position++;
        var command = ReadWhile(letter => letter.IsAscii && Rune.IsLetter(letter));
        if (command is "mathcal" or "mathscr" && text.AsSpan(position) is ['{', >= 'A' and <= 'Z' and var capital, '}', ..])
        {
            position += "{F}".Length;
            Add(TokenKind.Name, char.ConvertFromUtf32(ScriptA + capital - 'A'), start);
        }
        else if (command is "frac" or "max" or "min" && text.AsSpan(position) is ['{', ..] or ['_', '{', ..])
        {
            Add(TokenKind.Name, command, start);
        }
        else if (Signs.OfCommand(command) is { } spelling && !ContinuesAsName())
        {
            AddSymbols(spelling, start);
        }
        else
        {
            position = start;
        }

        return position > start;

        bool ContinuesAsName() => text.AsSpan(position) is ['_', not '{', ..] or ['\'', ..];
    }

    private void AddSymbols(string spelling, int offset)
    {
        foreach (var symbol in spelling.Split(' '))
            Add(TokenKind.Symbol, symbol, offset);
    }

    private void EndStatement(int offset) => tokens.Add(new Token(TokenKind.EndOfStatement, "", source, offset));

    private void Add(TokenKind kind, string content, int offset)
    {
        tokens.Add(new Token(kind, content, source, offset) { StartsLine = startsLine });
        startsLine = false;
    }
}
