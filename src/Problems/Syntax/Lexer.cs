namespace Symbreak.Problems.Syntax;

/// <summary>Cuts a problem into tokens. A token in column one ends the statement before it.</summary>
internal sealed class Lexer(SourceText source)
{
    public static readonly string[] Keywords =
    [
        "param", "ground", "family", "of", "int", "assume", "maximize", "minimize", "forall", "exists", "no", "distinct", "where",
        "in", "subset", "not", "and", "or", "implies", "all", "size", "binomial", "count", "sum",
    ];

    private readonly string text = source.Text;
    private readonly List<Token> tokens = [];
    private int position;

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
        var endOfLast = 0;
        while (SkipBlanks())
        {
            var startsStatement = source.StartsLine(position);
            if (tokens.Count == 0 && !startsStatement)
                throw source.Error(
                    position, "A statement must start in column one.", "Indent only the lines that continue a statement.");
            if (tokens.Count > 0 && startsStatement)
                Add(TokenKind.EndOfStatement, "", endOfLast);
            ReadToken();
            endOfLast = position;
        }

        if (tokens.Count > 0)
            Add(TokenKind.EndOfStatement, "", endOfLast);
        return tokens;
    }

    private static string WithoutControls(string words) => string.Concat(words.Where(letter => !char.IsControl(letter)));

    private static string? PlainSpelling(char sign) => sign switch
    {
        '∀' => "forall",
        '∃' => "exists",
        '∄' => "no",
        '∈' => "in",
        '∉' => "not in",
        '⊆' => "subset",
        '⊈' => "not subset",
        '∩' => "&",
        '∪' => "|",
        '∖' => "\\",
        '△' or '∆' => "^",
        '∅' => "{ }",
        '≠' => "!=",
        '≤' or '⩽' => "<=",
        '≥' or '⩾' => ">=",
        '¬' => "not",
        '∧' => "and",
        '∨' => "or",
        '⇒' or '⟹' or '→' => "implies",
        '−' or '–' => "-",
        '×' or '·' or '⋅' => "*",
        _ => "(){},:&|\\^*/%+-=<>".Contains(sign) ? sign.ToString() : null,
    };

    private static string? Advice(char sign) => sign switch
    {
        '⊂' or '⊊' => "Write 'S subset T', and add 'and S != T' if you mean a strict subset.",
        '⊃' or '⊇' => "Turn it round and write 'subset'.",
        '!' or '~' => "Write 'not' for a negation, and 'all \\ S' for a complement.",
        '.' => "Numbers are whole: multiply both sides to clear a fraction. A quantifier's body follows a ':'.",
        ';' => "A statement ends with its line.",
        '[' or ']' => "Use round brackets.",
        '\'' or '‘' => "Put a reason in double quotes.",
        '\uFFFD' or '?' => "The file may have been saved in an encoding that lacks this sign. Save it as UTF-8.",
        _ => null,
    };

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
        var first = text[position++];
        if (char.IsLetter(first))
        {
            while (position < text.Length && (char.IsLetterOrDigit(text[position]) || text[position] is '_' or '\''))
                position++;
            var word = text[start..position] switch { "maximise" => "maximize", "minimise" => "minimize", var other => other };
            Add(Array.IndexOf(Keywords, word) >= 0 ? TokenKind.Symbol : TokenKind.Name, word, start);
        }
        else if (char.IsAsciiDigit(first))
        {
            while (position < text.Length && char.IsAsciiDigit(text[position]))
                position++;
            Add(TokenKind.Number, text[start..position], start);
        }
        else if (first is '"' or '“' or '„')
        {
            ReadQuoted(start, first == '"' ? "\"\n" : "”“\"\n");
        }
        else
        {
            ReadSign(start);
        }
    }

    private void ReadQuoted(int start, string endings)
    {
        var length = text.AsSpan(position).IndexOfAny(endings);
        if (length < 0 || text[position + length] == '\n')
            throw source.Error(start, "This quotation is not closed on its line.");
        Add(TokenKind.Quoted, WithoutControls(text.Substring(position, length)), start);
        position += length + 1;
    }

    private void ReadSign(int start)
    {
        var pair = position < text.Length ? text.Substring(start, 2) : "";
        if (pair is "&&" or "||" or "=>" or "->" or "<>" or "//")
        {
            var meant = pair switch { "&&" => "and", "||" => "or", "<>" => "!=", "//" => "#", _ => "implies" };
            throw source.Error(start, $"'{pair}' is not part of the language.", $"Did you mean '{meant}'?");
        }

        if (pair is "==" or "!=" or "<=" or ">=" or "..")
        {
            position++;
            Add(TokenKind.Symbol, pair == "==" ? "=" : pair, start);
            return;
        }

        var sign = text[start];
        var shown = char.IsControl(sign) || char.IsSurrogate(sign) ? $"U+{(int)sign:X4}" : $"'{sign}'";
        var spelling = PlainSpelling(sign)
            ?? throw source.Error(start, $"The character {shown} has no meaning here.", Advice(sign));
        foreach (var symbol in spelling.Split(' '))
            Add(TokenKind.Symbol, symbol, start);
    }

    private void Add(TokenKind kind, string content, int offset) => tokens.Add(new Token(kind, content, source, offset));
}
