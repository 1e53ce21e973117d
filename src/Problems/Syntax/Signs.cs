using System.Text;

namespace Symbreak.Problems.Syntax;

/// <summary>The signs of the language, and the other spellings that can mean nothing else.</summary>
internal static class Signs
{
    /// <summary>The signs of several characters. Of two that start alike, the longer comes first.</summary>
    public static readonly (string Written, string Plain)[] Compounds =
    [
        ("<==>", "iff"), ("<=>", "iff"), ("<->", "iff"), ("==>", "implies"), ("=>", "implies"), ("->", "implies"), ("&&", "and"),
        ("**", "^"), (":=", "="), ("==", "="), ("!=", "!="), ("<=", "<="), (">=", ">="), ("...", "…"), ("..", ".."), ("_{", "_{"),
    ];

    private const string Singles = "(){}[],:&|\\^*/%+-=<>!⌊⌋⌈⌉⊊⊋∋≡…⋃⋂℘";

    /// <summary>The sign for one of LaTeX's commands. None starts with a capital, so none is a difference with a set.</summary>
    public static string? OfCommand(string command) => command switch
    {
        "cap" => "&",
        "cup" => "|",
        "setminus" or "smallsetminus" or "backslash" => "\\",
        "triangle" or "bigtriangleup" or "vartriangle" => "^",
        "emptyset" or "varnothing" => "{ }",
        "in" or "forall" or "exists" or "not" or "implies" or "iff" or "sum" => command,
        "notin" => "not in",
        "ni" => "∋",
        "subseteq" or "subseteqq" => "subset",
        "nsubseteq" => "not subset",
        "subsetneq" or "subsetneqq" => "⊊",
        "supseteq" => "superset",
        "supsetneq" => "⊋",
        "ne" or "neq" => "!=",
        "le" or "leq" or "leqslant" => "<=",
        "ge" or "geq" or "geqslant" => ">=",
        "nexists" => "no",
        "neg" or "lnot" => "not",
        "land" or "wedge" => "and",
        "lor" or "vee" => "or",
        "cdot" or "times" => "*",
        "colon" => ":",
        "binom" or "dbinom" or "tbinom" => "binomial",
        "lfloor" => "⌊",
        "rfloor" => "⌋",
        "lceil" => "⌈",
        "rceil" => "⌉",
        "bigcup" => "⋃",
        "bigcap" => "⋂",
        "dots" or "ldots" => "…",
        _ => null,
    };

    /// <summary>The symbols that the sign stands for, with spaces between them, or null if it is no sign.</summary>
    public static string? PlainSpelling(Rune sign) => Letters.Narrow(sign).Value switch
    {
        '∀' => "forall",
        '∃' => "exists",
        '∄' => "no",
        '∈' or '∊' => "in",
        '∉' => "not in",
        '⊆' or '⫅' => "subset",
        '⊈' => "not subset",
        '⫋' => "⊊",
        '⊇' or '⫆' => "superset",
        '⊉' => "not superset",
        '⫌' => "⊋",
        '∍' => "∋",
        '∌' => "not ∋",
        '≢' => "not ≡",
        '∑' => "sum",
        '≔' => "=",
        '⋯' => "…",
        '∩' => "&",
        '∪' or '∣' or '│' => "|",
        '∖' or '⧵' or '⧹' => "\\",
        '△' or '∆' or '▵' => "^",
        '∅' or '⌀' or '⦰' => "{ }",
        '≠' => "!=",
        '≤' or '⩽' or '≦' => "<=",
        '≥' or '⩾' or '≧' => ">=",
        '¬' => "not",
        '∧' => "and",
        '∨' => "or",
        '⇒' or '⟹' or '→' or '⟶' => "implies",
        '⇔' or '⟺' or '↔' or '⟷' => "iff",
        '−' or '–' or '‐' or '‑' or '‒' or '﹣' => "-",
        '×' or '·' or '⋅' or '∗' or '∙' => "*",
        '÷' or '∕' or '⁄' => "/",
        '∶' => ":",
        <= char.MaxValue and var plain when Singles.Contains((char)plain) => ((char)plain).ToString(),
        _ => null,
    };
}
