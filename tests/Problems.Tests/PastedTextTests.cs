using System.Text;
using System.Text.RegularExpressions;
using Symbreak.Problems.Models;
using Symbreak.Tests.Support;

namespace Symbreak.Problems.Tests;

/// <summary>Text from a paper, LaTeX, a PDF or a web page either means what it says or gets the right hint.</summary>
public class PastedTextTests
{
    private const string Opening = "param n = 5\nground n\nfamily F of S where size(S) = 2\n";
    private const string Intersecting = "forall S, T in F: S & T != {}";
    private const string Objective = "\nmaximize count(S in F)\n";

    [Theory]
    [InlineData("forall S, T in F: 𝑆 ∩ 𝑇 != {}")]
    [InlineData("∀𝑆,𝑇∈𝐹:𝑆∩𝑇≠∅")]
    [InlineData("∀ 𝐒, 𝑻 ∈ ℱ: S ∩ T ≠ ⌀")]
    [InlineData("∀ S, T ∊ 𝓕∶ 𝖲 ∩ 𝚃 ≠ ⦰")]
    [InlineData("𝐟𝐨𝐫𝐚𝐥𝐥 S, T in F 𝑤ℎ𝑒𝑟𝑒 S != T: 𝑠𝑖𝑧𝑒(S & T) ≧ 𝟏")]
    [InlineData("∀ S₁, S₂ ∈ F: S₁ ∩ S2 ≠ ∅")]
    [InlineData("∀ Sᵢ, Sⱼ ∈ F: 𝑆ᵢ ∩ 𝑆ⱼ ≠ ∅")]
    [InlineData("∀ S, S′ ∈ F: S ∩ S' ≠ ∅")]
    [InlineData("∀ S, T ∈ F: ∃ 𝛼 ∈ S: α ∈ T")]
    [InlineData("forall S，T in F：size（S & T）＞ ０")]
    [InlineData("forall S, T in F: size(S ⧵ T) ‐ 1 ≤ 5 ‑ 𝑛")]
    [InlineData("forall S, T in F: size(S | T) ≤ ⌈n ∕ 2⌉ and size(S & T) ≤ ⌊n ÷ 2⌋ ∗ ﬂoor(n / 4)")]
    [InlineData("forall S, T in F: S & T = {} ⟺ n = 0")]
    public void Other_typefaces_and_signs_mean_the_plain_ones(string statement) =>
        Assert.Equal(Rows(Opening + Intersecting), Rows(Opening + statement));

    [Theory]
    [InlineData(Opening + "forall S, T in F: 𝑆 ∩ 𝑇 != {}" + Objective, 4)]
    [InlineData(Opening + "forall S, T in F: S & T != {} ⇔ T & S != {}" + Objective, 10)]
    [InlineData("ground 5\nfamily 𝓕 of 𝐹 where size(𝐹) = 2\n∀ 𝐹, 𝐺 ∈ 𝓕: 𝐹 ∩ 𝐺 ≠ ∅\nmaximize count(F ∈ 𝓕)", 4)]
    [InlineData("ground 2\nfamily ℱ\nfamily F\nno S in F\nmaximize count(S in ℱ) + count(S in F)", 4)]
    public void A_pasted_problem_has_its_optimum(string text, long optimum) =>
        Assert.Equal(optimum, BruteForce.Solve(Problem.Parse(text)).Optimum);

    [Theory]
    [InlineData("    ")]
    [InlineData("\t")]
    [InlineData("\u00A0\u2003")]
    public void An_indent_that_all_lines_share_is_no_indent(string indent)
    {
        var lines = (Opening + "forall S, T in F:\n  S & T != {}" + Objective).Split('\n');
        var problem = Problem.Parse("# A comment.\n\n" + string.Join('\n', lines.Select(line => indent + line)));
        Assert.Equal(4, BruteForce.Solve(problem).Optimum);
        Assert.Empty(problem.Warnings);
    }

    [Theory]
    [InlineData(" ground 3\nfamily F", 1)]
    [InlineData("ground 3\n  family F", 2)]
    [InlineData("  ground 3\n  family F\n   all in F", 3)]
    public void An_uneven_indent_is_refused(string text, int line)
    {
        var error = Assert.Throws<ProblemException>(() => Problem.Parse(text));
        Assert.Equal(line, error.Line);
        Assert.Contains("same column", error.Suggestion);
    }

    [Theory]
    [InlineData("count(S in F) <= n / 2n", "how far '/' reaches")]
    [InlineData("count(S in F) <= 2^2n", "how far '^' reaches")]
    [InlineData("count(S in F) <= n choose 2 + 1", "how far 'choose' reaches")]
    [InlineData("forall S in F: size(S) + 1 mod 2 = 0", "how far 'mod' reaches")]
    [InlineData("forall S in F: size(S) = 1 mod 2", "(mod m)")]
    [InlineData("count(S in F) <= n!!", "double factorial")]
    [InlineData("!all in F", "'not'")]
    [InlineData("[2] in F", "fixed P = {1..3}")]
    [InlineData("{1, 2} in F", "fixed P = {1, 2}")]
    [InlineData("forall S, T in F, S != T, S & T != {}", "':'")]
    [InlineData("forall S, T in F: S ⊃ T", "strict")]
    [InlineData("forall S_1, ..., S_3 in F: S_1 != {}", "S[1..k]")]
    [InlineData("forall S in F: size(S) is even", "% 2")]
    [InlineData("forall S: size(F | S) > 1", "F | {S}")]
    [InlineData("forall S, T in F: S & T != Ø", "'{}'")]
    [InlineData("forall S, T in F: S & T != ø", "'{}'")]
    [InlineData("forall S, T in F: S & T != 𝜙", "'{}'")]
    [InlineData("forall S, T in F: S & T != Φ", "'{}'")]
    [InlineData("forall S, T in F: S & T != 0", "'{}'")]
    [InlineData(@"forall S, T in F: S \subset T", "strict")]
    [InlineData(@"count(S in F) <= \aleph", "LaTeX")]
    [InlineData("$count(S in F) <= 3$", "dollar")]
    [InlineData("forall S_{1} in F: S_{1} != {}", "subscript")]
    [InlineData("count(S in F) <= 2ⁿ", "'2^n'")]
    [InlineData("count(S in F) <= nᵏ", "'2^n'")]
    [InlineData("count(S in F) <= n — 1", "'-'")]
    [InlineData("forall S in F: Sᶜ in F", @"all \ S")]
    [InlineData("all in F and S != {} for all S in F", "how far back")]
    [InlineData("there are no three distinct A, B, C in F", "Leave it out")]
    [InlineData("d(x) = count(S in F where x in S)", "define d(")]
    [InlineData("if A in F then A != {}", "forall A")]
    [InlineData("forall S in F: #S = 2", "size(S)")]
    [InlineData("forall S, T in F: S ∩ T 6= ∅", "'!='")]
    [InlineData("forall S, T in F: S ∩ T \u0338= ∅", "'!='")]
    [InlineData("all /∈ F", "'not in'")]
    [InlineData("forall S, T in F: S & \u0422 != {}", "looks the same")]
    [InlineData("all in F\u2062", "invisible")]
    [InlineData("all\u202E in F", "U+202E")]
    [InlineData("all \uF0CE F", "font")]
    public void Foreign_notation_gets_its_hint(string statement, string hint)
    {
        var error = Assert.Throws<ProblemException>(() => Problem.Parse(Opening + statement));
        Assert.Equal(4, error.Line);
        Assert.Contains(hint, $"{error.Cause} {error.Suggestion}");
    }

    [Fact]
    public void A_column_counts_whole_characters()
    {
        var error = Assert.Throws<ProblemException>(() => Problem.Parse(Opening + "∀ 𝑆 ∈ 𝐹: 𝑆 😀"));
        Assert.Equal("problem:4:12: The character '😀' has no meaning here.\n  ∀ 𝑆 ∈ 𝐹: 𝑆 😀\n             ^", error.Message);
    }

    [Fact]
    public void No_message_holds_half_a_character()
    {
        var strict = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
        var name = string.Concat(Enumerable.Repeat("𝓐", 100));
        string[] statements = [name, "a" + name, $"exists {name}: @{name}", $"exists {name}:  @ {name}", "\uD835", "@ # \uDC46"];
        foreach (var statement in statements)
        {
            var message = Assert.Throws<ProblemException>(() => Problem.Parse(Opening + statement)).Message;
            Assert.Equal(message, strict.GetString(strict.GetBytes(message)));
        }
    }

    [Theory]
    [InlineData("floor")]
    [InlineData("ceil")]
    [InlineData("iff")]
    [InlineData("cap")]
    [InlineData("for")]
    [InlineData("ø")]
    [InlineData("ｓｕｍ")]
    [InlineData("nᵏ")]
    public void A_word_that_is_not_reserved_can_be_a_name(string word)
    {
        string[] texts =
        [
            "param x = 2\nground 3\nfamily F\nx <= count(S in F where size(S) = x) - x + 3",
            "ground 3\nfamily F\nint x in 0..3\nx <= count(S in F) and x >= 1 + count(S in F where S = {})\nmaximize x",
            "ground 3\nfamily F\nforall x: exists S in F: x in S\nno e, x where {e, x} in F and e != x",
        ];
        foreach (var text in texts)
            Assert.Equal(Numbers(Problem.Parse(text).Model), Numbers(Problem.Parse(Regex.Replace(text, @"\bx\b", word)).Model));

        static IEnumerable<long> Numbers(Model model) =>
            Enumerable.Range(0, model.Rows.Count).SelectMany(IEnumerable<long> (r) =>
                [.. model.Rows[r].Variables, .. model.Rows[r].Coefficients, model.Rows[r].Bound]);
    }

    private static List<string> Rows(string text) => ModelChecks.RowTexts(Problem.Parse(text).Model);
}
