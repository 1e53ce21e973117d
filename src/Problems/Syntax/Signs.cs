using System.Text;

namespace Symbreak.Problems.Syntax;

/// <summary>The signs of the language, and the other spellings that can mean nothing else.</summary>
internal static class Signs
{
    public static readonly string[] Pairs = ["==", "!=", "<=", ">=", ".."];

    private const string Singles = "(){},:&|\\^*/%+-=<>⌊⌋⌈⌉";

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
        '∩' => "&",
        '∪' => "|",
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
