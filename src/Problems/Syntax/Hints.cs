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
    public const string NoPowers = "There are no powers: write the product out, as in 'n * n', or make the value a parameter.";

    private const string Strict = "Write 'S subset T', and add 'and S != T' if you mean a strict subset.";
    private const string Superset = "Turn it round and write 'subset'.";
    private const string Complement = "The complement of S is 'all \\ S'.";
    private const string Bars = "The size of S is 'size(S)', a union is 'S | T', and a condition follows 'where'.";
    private const string Condition = "A condition on bound names follows 'where', and a quantifier's body follows a ':'.";
    private const string Sum = "Write 'sum(S in F: size(S))' or 'count(S in F)'.";
    private const string Binomial = "Write 'binomial(n, k)'. The k-sets are 'S where size(S) = k'.";
    private const string Range = "The ground set is 'all', and the range of an 'int' is written '0..n'.";
    private const string Negated = "Write '!=', 'not in' or 'not subset'.";
    private const string Remainder = "The remainder is 'a % b', so 'size(S) % 2 = 1' says that S is odd.";
    private const string Fraction = "Numbers are whole: multiply both sides to clear a fraction, or write 'floor(a / b)'.";
    private const string Overall = "Write 'exists S in F: e in S' for the union of a family, and 'forall' for its intersection.";
    private const string Subscript = "Write a subscript without braces, as in 'S_1'.";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵏᵐʳᵗᵈˢʲˡ";

    // Enough text to hold the longest phrase.
    private const int PhraseLength = 40;

    // In each table, a row lists its keys with commas between them.
    private static readonly (string Keys, string Hint)[] ForeignSigns =
    [
        ("<=>,<==>,<->", Meant("iff")), ("=>,==>,->", Meant("implies")), ("&&", Meant("and")), ("||", Meant("or")),
        ("<>,/=,=/=,~=", Meant("!=")), ("=<", Meant("<=")), (":=", Meant("=")), ("//", Meant("#")), ("**", NoPowers),
        ("...", Range), ("/∈", Meant("not in")),
    ];

    private static readonly (string Keys, string Hint)[] Commands =
    [
        ("cap", Meant("&")), ("cup", Meant("|")), ("setminus,smallsetminus,backslash", Meant("\\")),
        ("triangle,bigtriangleup,vartriangle,Delta,oplus", Meant("^")), ("emptyset,varnothing,phi", EmptySet),
        ("in", Meant("in")), ("notin", Meant("not in")), ("ni", "Turn it round and write 'in'."), ("not", Negated),
        ("subseteq,subseteqq", Meant("subset")), ("nsubseteq", Meant("not subset")), ("subset,subsetneq,subsetneqq", Strict),
        ("supset,supseteq,supsetneq,nsupseteq", Superset), ("ne,neq", Meant("!=")), ("le,leq,leqslant,leqq", Meant("<=")),
        ("ge,geq,geqslant,geqq", Meant(">=")), ("lt", Meant("<")), ("gt", Meant(">")), ("forall", Meant("forall")),
        ("exists", Meant("exists")), ("nexists", Meant("no")), ("neg,lnot", Meant("not")), ("land,wedge", Meant("and")),
        ("lor,vee", Meant("or")), ("implies,to,Rightarrow,Longrightarrow,rightarrow", Meant("implies")),
        ("iff,Leftrightarrow,Longleftrightarrow,leftrightarrow", Meant("iff")), ("cdot,times,ast", Meant("*")),
        ("colon", Meant(":")), ("mid,vert,lvert,rvert", Bars), ("sum", Sum), ("binom,dbinom,tbinom,choose", Binomial),
        ("frac,dfrac,tfrac", Fraction), ("lfloor,rfloor", Meant("floor(a / b)")), ("lceil,rceil", Meant("ceil(a / b)")),
        ("mod,bmod,pmod,equiv", Remainder), ("dots,ldots,cdots", Range), ("bar,overline,complement", Complement),
        ("bigcup,bigcap", Overall), ("max", Meant("maximize")), ("min", Meant("minimize")),
        ("mathcal,mathscr,mathbb,mathbf,mathfrak,mathrm,mathit,cal,text,operatorname", "Write the name alone, as in 'F'."),
        ("left,right,big,Big,bigl,bigr,quad,qquad", "Leave it out."),
    ];

    private static readonly (string Keys, string Hint)[] Phrases =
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
        ("card,len,ǀ", Bars), ("pow", NoPowers), ("max", Meant("maximize")), ("min", Meant("minimize")),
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
        { Value: '!' or ';' } when offset > 0 && text[offset - 1] == '\\' => "This is LaTeX's spacing. Leave it out.",
        { IsBmp: true } sign when Superscripts.Contains((char)sign.Value) => NoPowers,
        var sign => ForSign(Letters.Narrow(sign)),
    };

    /// <summary>For a name that is not declared, or a token that is out of place.</summary>
    public static string? For(Token token)
    {
        var before = token.Source.Text.AsSpan(0, token.Offset);
        var rest = token.Source.Text.AsSpan(token.Offset);
        if (token.Kind == TokenKind.EndOfStatement)
            return rest.TrimStart(' ') is ['#', not (' ' or '\n'), ..] ? "'#' starts a comment. " + Bars : null;
        if (rest is ['\\', .. var command])
            return ForLatex(command) ?? (command is [>= 'a' and <= 'z', ..] ? "LaTeX's commands are not read." : null);
        if (before.EndsWith('\\') && ForLatex(rest) is { } latex)
            return latex;
        if (token.Is("{") && before.EndsWith('_'))
            return Subscript;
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
            ['(' or ')' or ',' or ':' or '\\', ..] => "Leave it out.",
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
            return NoPowers;
        if (name.EndsWith('_'))
            return Subscript;
        if (name is "floor" or "ceil" or "ceiling")
            return Meant(name == "floor" ? "floor(a / b)" : "ceil(a / b)");
        var line = rest[..Math.Min(rest.Length, PhraseLength)].ToString().Split('\n')[0];
        var words = string.Join(' ', Letters.Plain(line).ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return Find(Phrases, phrase => StartsWithPhrase(words, phrase))
            ?? (before is [.., >= '0' and <= '9'] ? "A product needs its sign, as in '2 * k'." : null);
    }

    private static bool StartsWithPhrase(string words, string phrase) =>
        words.StartsWith(phrase, StringComparison.Ordinal)
        && (words.Length == phrase.Length || phrase == "ǀ" || !Letters.ContinuesName(Characters.At(words, phrase.Length)));

    private static string? ForSign(Rune sign) => sign.Value switch
    {
        '⊂' or '⊊' or '⫋' or '⊏' or '⊑' => Strict,
        '⊄' => "Write 'S not subset T', and add 'or S = T' if you mean a strict subset.",
        '⊃' or '⊇' or '⊋' or '⊅' or '⊉' or '⫆' or '⫌' or '⊐' or '⊒' => Superset,
        '∋' or '∌' or '∍' => "Turn it round and write 'in' or 'not in'.",
        '⇐' or '⟸' or '←' => "Turn it round and write 'implies'.",
        '∣' or '│' or '┃' or '¦' or '‖' or '∥' or '⏐' or '❘' or '⎪' or '♯' => Bars,
        '∤' or '≡' or '≢' => Remainder,
        '⊘' or '∘' or '○' => EmptySet,
        '⊕' or '⊖' or '▽' => "The symmetric difference is 'S ^ T'.",
        '⊔' or '⊎' or '⊍' => "Write 'S | T', and say 'S & T = {}' if they must be disjoint.",
        '⋃' or '⋂' => Overall,
        '⋀' => "Write 'and', or 'forall'.",
        '⋁' => "Write 'or', or 'exists'.",
        '∑' => Sum,
        '∁' or '¯' or '‾' or '\u0304' or '\u0305' => Complement,
        '\u0338' => "It strikes out the sign beside it. " + Negated,
        '≮' or '≯' or '≰' or '≱' => "Write the opposite comparison, or 'not'.",
        '≔' or '≝' or '≜' => Meant("="),
        '—' or '―' => Meant("-"),
        '…' or '⋯' or '‥' => Range,
        '½' or '¼' or '¾' or (>= '⅐' and <= '⅞') => Fraction,
        '$' => "This looks like LaTeX. Leave the dollar signs out.",
        '`' => "Leave the backquotes out.",
        '!' or '~' => "Write 'not' for a negation, and 'all \\ S' for a complement. There are no factorials.",
        '.' => "Numbers are whole: multiply both sides to clear a fraction. A quantifier's body follows a ':'.",
        ';' => "A statement ends with its line.",
        '[' or ']' or '⟨' or '⟩' => "Use round brackets. The ground set [n] is 'all'.",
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
