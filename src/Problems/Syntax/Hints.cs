using System.Globalization;
using System.Text;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// What to write for the notation of papers, LaTeX and other languages. Hints only word an error that was found already, so
/// they cannot change what a problem means.
/// </summary>
internal static class Hints
{
    public const string EmptySet = "The empty set is '{}'.";
    public const string SameColumn = "A new statement must start in the same column as the first one.";

    private const string Powers = "Write a power as in '2^n' or '2^(n - 1)'.";
    private const string Strict = "Papers differ on whether this is strict. Write '⊆' or 'subset' if not, and '⊊' if it is.";
    private const string Superset = "Write '⊇' or 'superset', or '⊋' if you mean a strict one.";
    private const string Complement = "The complement of S is 'complement(S)' or 'all \\ S'.";
    private const string Bars = "The size of S is '|S|' or 'size(S)', a union is 'S | T', and a condition follows 'where'.";
    private const string Condition = "A condition on bound names follows 'where', and a quantifier's body follows a ':'.";
    private const string Sum = "Write 'sum(S in F: size(S))' or 'count(S in F)'.";
    private const string Binomial = "Write 'binomial(n, k)'. The k-sets are 'S where size(S) = k'.";
    private const string Range =
        "Write 'i in 1..k' for a range, 'S[1..k] in F' for k names, and 'union(i in 1..k: S[i])' to join them.";
    private const string Negated = "Write '!=', 'not in' or 'not subset'.";
    private const string Remainder = "The remainder is 'a % b', so 'size(S) % 2 = 1' says that S is odd.";
    private const string Fraction = "Write 'frac(a, b)' for the exact fraction, or 'floor(a / b)'.";
    private const string Overall = "Write 'union(S in F: S)' or 'intersection(S in F: S)'.";
    private const string Subscript = "Write a subscript as in 'S_1', or an index as in 'S[i + 1]'.";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵏᵐʳᵗᵈˢʲˡ";

    // Enough text to hold the longest phrase.
    private const int PhraseLength = 40;

    // In each table, a row lists its keys with commas between them.
    private static readonly (string Keys, string Hint)[] ForeignSigns =
    [
        ("<>,/=,=/=,~=", Meant("!=")), ("=<", Meant("<=")),
        ("//", Meant("#")), ("/∈", Meant("not in")),
    ];

    private static readonly (string Keys, string Hint)[] Commands =
    [
        ("Delta,oplus", Meant("^")), ("phi", EmptySet), ("subset", Strict), ("supset,nsupseteq", Superset), ("lt", Meant("<")),
        ("gt", Meant(">")), ("to,Rightarrow,Longrightarrow,rightarrow", Meant("implies")),
        ("Leftrightarrow,Longleftrightarrow,leftrightarrow", Meant("iff")), ("ast", Meant("*")), ("mid,vert,lvert,rvert", Bars),
        ("choose", Binomial), ("frac,dfrac,tfrac", Fraction), ("mod,bmod,pmod,equiv", Remainder), ("cdots", Range),
        ("bar,overline,complement", Complement), ("max", Meant("maximize")), ("min", Meant("minimize")),
        ("mathcal,mathscr,mathbb,mathbf,mathfrak,mathrm,mathit,cal,text,operatorname", "Write the name alone, as in 'F'."),
        ("left,right,big,Big,bigl,bigr,quad,qquad", "Leave it out."),
    ];

    private static readonly (string Keys, string Hint)[] Wordings =
    [
        ("there is no,there are no,there exists no,there exist no,there does not exist,for no", Meant("no")),
        ("there exists,there exist,there is,there are,for some,some", Meant("exists")),
        ("for all,for every,for each,for any,for,foreach,every,each", Meant("forall") + " It comes before what it governs."),
        ("such that,so that,s.t,st,with,satisfying", Condition),
        ("subject to", "Leave it out: each condition is a statement of its own."),
        ("if and only if", Meant("iff")), ("if,then,only if,whenever", "Write 'P implies Q'."),
        ("is a subset of,subseteq,is contained in", Meant("subset")), ("superset,supset,contains", Superset),
        ("is in,belongs to,ϵ,ε,є", Meant("in")), ("is not in,notin", Meant("not in")),
        ("cap,intersect,intersection", Meant("&")), ("cup,union", Meant("|")), ("setminus", Meant("\\")), ("δ", Meant("^")),
        ("ø,φ,ϕ,emptyset,empty,varnothing", EmptySet), ("mod", Remainder), ("choose,binom", Binomial), ("σ", Sum),
        ("card,len,ǀ", Bars), ("pow", Powers), ("max", Meant("maximize") + " The greater of two numbers is 'max(a, b)'."),
        ("min", Meant("minimize") + " The lesser of two numbers is 'min(a, b)'."), ("abs", Meant("abs(a)")),
        ("let,def,function,predicate", "Write 'define NAME(S, T) = ...', 'param k = 3' or 'fixed P = {1, 2}'."),
        ("maximal,minimal,saturated", "Write 'maximal F: FORMULA' or 'minimal F: FORMULA'."),
        ("even,odd,is even,is odd,divides", Remainder), ("disjoint,are disjoint", "Write 'S & T = {}'."),
        ("nonempty,is nonempty,non-empty,is non-empty", "Write 'S != {}'."), ("pairwise,different", Meant("distinct")),
        ("log,ln,sqrt,exp", "There are no roots or logarithms: make the value a parameter, or raise both sides to a power."),
    ];

    /// <summary>The sign of another language that the text starts with, and its hint.</summary>
    public static (string Sign, string Hint)? ForForeignSign(ReadOnlySpan<char> text)
    {
        foreach (var (keys, hint) in ForeignSigns)
        {
            foreach (var key in keys.AsSpan().Split(','))
            {
                if (text.StartsWith(keys.AsSpan(key), StringComparison.Ordinal))
                    return (keys[key], hint);
            }
        }

        return null;
    }

    /// <summary>For a character that starts no token.</summary>
    public static string? ForCharacter(string text, int offset) => Characters.At(text, offset) switch
    {
        var sign when Characters.IsInvisible(sign) => "It is invisible. Delete it, or type the line again.",
        { Value: '.' } when text.AsSpan(0, offset).EndsWith("s", StringComparison.OrdinalIgnoreCase)
            && text.AsSpan(offset).StartsWith(".t", StringComparison.OrdinalIgnoreCase) => Condition,
        { Value: '.' } when text.AsSpan(offset + 1) is [] or ['\n', ..] => "A statement ends with its line.",
        { Value: ';' } when offset > 0 && text[offset - 1] == '\\' => "This is LaTeX's spacing. Leave it out.",
        { IsBmp: true } sign when Superscripts.Contains((char)sign.Value) => Powers,
        var sign => ForSign(Letters.Narrow(sign)),
    };

    /// <summary>For a name that is not declared, or a token that is out of place.</summary>
    public static string? For(Token token)
    {
        var before = token.Source.Text.AsSpan(0, token.Offset);
        var rest = token.Source.Text.AsSpan(token.Offset);
        if (before.TrimEnd(' ').EndsWith("||"))
            return Meant("or");
        if (token.Kind == TokenKind.EndOfStatement)
            return rest.TrimStart(' ') is ['#', not (' ' or '\n'), ..] ? "'#' starts a comment. " + Bars : null;
        if (rest is ['\\', .. var command])
            return ForLatex(command) ?? (command is [>= 'a' and <= 'z', ..] ? "LaTeX's commands are not read." : null);
        if (before.EndsWith('\\') && ForLatex(rest) is { } latex)
            return latex;
        if (token.Is("_{") || (token.Is("{") && before.EndsWith('_')))
            return Subscript;
        if (token.Is("…"))
            return Range;
        if (token.IsBar && (rest.StartsWith("||") || before.EndsWith('|')))
            return Meant("or");
        if (token.IsBar)
            return Bars + " A family with one more set is 'F | {S}'.";
        if (token.Is("!"))
            return "Write 'not' for a negation, and 'all \\ S' for a complement.";
        if (token.Is("⋃") || token.Is("⋂"))
            return Overall;
        if (token.Kind == TokenKind.Number)
            return rest is ['6', '=' or '∈' or '⊆', ..] ? "A PDF gives its slash of negation as '6'. " + Negated : null;
        return token.Kind == TokenKind.Name ? ForName(token.Text, before, rest) : null;
    }

    private static string Meant(string spelling) => $"Did you mean '{spelling}'?";

    private static string? Find((string Keys, string Hint)[] table, Func<string, bool> matches) =>
        Array.Find(table, row => row.Keys.Split(',').Any(matches)).Hint;

    /// <param name="text">What follows a backslash.</param>
    private static string? ForLatex(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && char.IsAsciiLetter(text[length]))
            length++;
        var command = text[..length].ToString();
        var hint = text switch
        {
            ['{' or '}', ..] => "Write the braces without backslashes, as in '{}' and '{a, b}'.",
            ['(' or ')' or ',' or ':' or '!' or '\\', ..] => "Leave it out.",
            ['|', ..] => Bars,
            _ => Find(Commands, command.Equals),
        };
        return hint is null ? null : "This looks like LaTeX. " + hint;
    }

    private static string? ForName(string name, ReadOnlySpan<char> before, ReadOnlySpan<char> rest)
    {
        if (name.EndsWith('ᶜ') || (name is "c" or "C" && before.TrimEnd('{').EndsWith('^')))
            return Complement;
        if (Superscripts.Contains(name[^1]))
            return Powers;
        if (name.EndsWith('_'))
            return Subscript;
        if (name is "floor" or "ceil" or "ceiling")
            return Meant(name == "floor" ? "floor(a / b)" : "ceil(a / b)");
        var line = rest[..Math.Min(rest.Length, PhraseLength)].ToString().Split('\n')[0];
        var words = string.Join(' ', Letters.Plain(line).ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return Find(Wordings, phrase => StartsWithPhrase(words, phrase));
    }

    private static bool StartsWithPhrase(string words, string phrase) =>
        words.StartsWith(phrase, StringComparison.Ordinal)
        && (words.Length == phrase.Length || phrase == "ǀ" || !Letters.ContinuesName(Characters.At(words, phrase.Length)));

    private static string? ForSign(Rune sign) => sign.Value switch
    {
        '⊂' or '⊏' or '⊑' => Strict,
        '⊄' => "Write 'S not subset T', and add 'or S = T' if you mean a strict subset.",
        '⊃' or '⊅' or '⊐' or '⊒' => Superset,
        '⇐' or '⟸' or '←' => "Turn it round and write 'implies'.",
        '┃' or '¦' or '‖' or '∥' or '⏐' or '❘' or '⎪' or '♯' => Bars,
        '∤' => Remainder,
        '⊘' or '∘' or '○' => EmptySet,
        '⊕' or '⊖' or '▽' => "The symmetric difference is 'S ^ T'.",
        '⊔' or '⊎' or '⊍' => "Write 'S | T', and say 'S & T = {}' if they must be disjoint.",
        '⋀' => "Write 'and', or 'forall'.",
        '⋁' => "Write 'or', or 'exists'.",
        '∁' or '¯' or '‾' or '\u0304' or '\u0305' => Complement,
        '\u0338' => "It strikes out the sign beside it. " + Negated,
        '≮' or '≯' or '≰' or '≱' => "Write the opposite comparison, or 'not'.",
        '≝' or '≜' => Meant("="),
        '—' or '―' => Meant("-"),
        '‥' => Range,
        '½' or '¼' or '¾' or (>= '⅐' and <= '⅞') => Fraction,
        '$' => "This looks like LaTeX. Leave the dollar signs out.",
        '`' => "Leave the backquotes out.",
        '~' => "Write 'not' for a negation, and 'all \\ S' for a complement.",
        '.' => "Numbers are whole: write a fraction as in 'frac(1, 2)'. A quantifier's body follows a ':'.",
        ';' => "A statement ends with its line.",
        '⟨' or '⟩' => "Use round brackets.",
        '_' or (>= '₀' and <= '₎') => "A subscript can only be part of a name, as in 'S_1'. " + Sum,
        '\'' or '‘' or '’' or '”' or '«' or '»' => "Put a reason in double quotes.",
        '\uFFFD' or '?' => "The file may have been saved in an encoding that lacks this sign. Save it as UTF-8.",
        _ => Rune.GetUnicodeCategory(sign) switch
        {
            UnicodeCategory.PrivateUse => "It is a sign of one particular font, as PDFs have them. Type it again.",
            UnicodeCategory.NonSpacingMark => "It is an accent on the character before it. Leave it out.",
            _ => null,
        },
    };
}
