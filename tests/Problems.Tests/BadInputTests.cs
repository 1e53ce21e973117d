using System.Text;

namespace Symbreak.Problems.Tests;

public sealed class BadInputTests : IDisposable
{
    private const string Opening = "param n = 4\nground n\nfamily F\nint total in 0..9\n";

    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Fact]
    public void A_message_has_the_place_the_line_a_caret_the_cause_and_a_suggestion()
    {
        var error = Assert.Throws<ProblemException>(
            () => Problem.Compile(new(ProblemKind.Fam, "my.fam", Opening + "maximize cuont(S in F)")));
        Assert.Equal(
            "my.fam:5:10: The name 'cuont' is not declared.\n  maximize cuont(S in F)\n           ^\nDid you mean 'count'?",
            error.Message);
    }

    [Theory]
    [InlineData("{1} in F", 2, "ground A = 1")]
    [InlineData("forall S in F: 1 in S", 16, "symmetry")]
    [InlineData("forall e: e = 1", 15, "symmetry")]
    [InlineData("foral S in F: S != {}", 1, "'forall'")]
    [InlineData("forall S in F wehre size(S) = 1: S != {}", 15, "'where'")]
    [InlineData("forall S in G: S != {}", 13, "'F'")]
    [InlineData("totl <= 3", 1, "'total'")]
    [InlineData("forall s in F: s != {}", 8, "capital")]
    [InlineData("forall S, T in F: S ⊂ T", 21, "strict")]
    [InlineData("forall S in F:\nS != {}", 15, "indent")]
    [InlineData("total * count(S in F) <= 3", 7, "not linear")]
    [InlineData("count(S in F) / 2 <= 3", 15, "Multiply the other side")]
    [InlineData("forall S in F: n / size(S) > 1", 18, "divides by zero")]
    [InlineData("total <= 0.5", 11, "whole")]
    [InlineData("total <= (3", 12, "')'")]
    [InlineData("assume total <= 3", 8, "reason")]
    [InlineData("int z in 3..n - 2", 5, "3..2")]
    [InlineData("family F", 8, "already declared")]
    [InlineData("param n = 5", 7, "already declared")]
    [InlineData("int total in 0..3", 5, "already declared")]
    [InlineData("int n in 0..3", 5, "already declared")]
    [InlineData("forall n: n in all", 8, "already declared")]
    [InlineData("family G of F where F = {}", 13, "already declared")]
    [InlineData("ground 5", 1, "already declared")]
    [InlineData("int sum in 0..3", 5, "keyword")]
    [InlineData("param all = 3", 7, "keyword")]
    [InlineData("forall no: no in all", 8, "keyword")]
    [InlineData("all in F iff {} in F iff total = 1", 22, "chain")]
    [InlineData("total iff total", 1, "Expected a formula")]
    [InlineData("total <= ceil(n / 3 + 1)", 10, "single division")]
    [InlineData("total <= ceil(n / 3 * 2)", 10, "single division")]
    [InlineData("total <= ⌈n / 3⌋", 16, "'⌉'")]
    [InlineData("forall S in F: ceil(n / size(S)) > 1", 23, "divides by zero")]
    [InlineData("family G of S where S in F", 23, "cannot depend")]
    [InlineData("total <= 1000000000000001", 10, "10^15")]
    [InlineData("total <= binomial(1000, 500)", 10, "64 bits")]
    [InlineData("1000000000000000 * total <= count(S in F)", 1, "2^50")]
    public void A_mistake_is_placed_and_explained(string statement, int column, string explanation)
    {
        var error = Assert.Throws<ProblemException>(() => Problem.Parse(Opening + statement));
        Assert.Equal((5, column), (error.Line, error.Column));
        Assert.Contains(explanation, error.Message);
    }

    [Theory]
    [InlineData("define f(S) = size(S)\nf(all, all) > 1", 6, "takes 1 argument, but is given 2", "'f(S)'")]
    [InlineData("define f(S) = size(S)\nf > 1", 6, "is given 0", "'f(S)'")]
    [InlineData("define f(S) = size(S)\nf(F) > 1", 6, "takes a set for 'S', but is given a family", "'family G'")]
    [InlineData("define f(family G) = size(G)\nf(all) > 1", 6, "takes a family", "'f(family G)'")]
    [InlineData("define f(k) = f(k - 1)", 5, "uses itself", "recursive")]
    [InlineData("define f(k) = g(k)\ndefine g(k) = f(k)", 5, "not declared", "")]
    [InlineData("define f(S) = size(S) +\nall in F", 5, "Expected a set", "indent")]
    [InlineData("define f(S) = T in F\nforall T: f(T)", 5, "'T' is not declared", "")]
    [InlineData("define f(S, S) = S", 5, "two parameters", "another name")]
    [InlineData(
        "define f(S) = n / size(S)\ndefine g(S) = f(S) > 1\n\nforall S in F: g(S)", 5, "line 6 for 'g' on line 8", "where")]
    [InlineData(
        "exists S[1..3] in F: forall i in 1..3: S[i] subset S[i + 1]", 5, "index 4 of 'S' is out of range", "where i < k")]
    [InlineData("exists S[1..3] in F: S = {}", 5, "needs an index", "S[...]")]
    [InlineData("exists S in F: S[1] = {}", 5, "no indices", "S[1..k]")]
    [InlineData("exists S[1..33] in F", 5, "limit is 32", "smaller")]
    [InlineData("family C[1..2]\nall in C[0]", 6, "from 1 to 2", "Narrow")]
    [InlineData("family C[1..2]\nall in C[total]", 6, "cannot depend on a family", "")]
    [InlineData("family C[S]", 5, "only be indexed by integers", "1..k")]
    [InlineData("int m[S, e] in 0..1\nm[all] = 1", 6, "takes 2 indices", "a set, an element")]
    [InlineData("int m[S] in 0..1\nforall e: m[e] = 1", 6, "Expected a set", "{e}")]
    [InlineData("int m[S in F] in 0..1", 5, "cannot depend", "all sets")]
    [InlineData("forall i in 1..total: all in F", 5, "cannot depend", "")]
    [InlineData("forall i in 1..0: al in F", 5, "not declared", "'all'")]
    [InlineData("forall e, i in 1..2: e in all", 5, "cannot stand for an element", "'e in all'")]
    [InlineData("forall i in 1..10^12: total != i", 5, "limit of 2,000,000", "narrower")]
    [InlineData("forall i, j, k in 1..1000: total != i", 5, "limit of 2,000,000", "narrower")]
    [InlineData("forall i in 1..999, j in 1..999, k in 1..999: total != i", 5, "limit of 12,000,000", "narrower")]
    [InlineData("define f(k) = k in all\nf(frac(1, 2))", 6, "cannot stand for an element", "fixed")]
    [InlineData("family C[1..2]\nforall S: S in C[size(S)]", 6, "index 0 of 'C'", "i = size(S)")]
    [InlineData("forall i in 1..n: {i, i + 1} in F", 5, "no element 5", "1..4")]
    [InlineData("forall e: {e + 1} in F", 5, "in braces", "z = x + y")]
    [InlineData("family 𝓖\nforall S in F: size(S) = G", 6, "stands for '𝓖'", "")]
    [InlineData("define deg(e) = count(S in F, e in S)", 5, "hides the 'e'", "after 'where'")]
    [InlineData("define f(x) = exists S in F, x, y in S", 5, "hides the 'x'", "after 'where'")]
    [InlineData("no S in F where S subset T for any T in F", 5, "two ways", "for some")]
    [InlineData("fixed P = {1, 5}", 5, "no element 5", "1..4")]
    [InlineData("fixed P = {1, {2}}", 5, "both elements and sets", "fixed A")]
    [InlineData("fixed A = {{1}, {2}}\nmaximal A: all in F", 6, "unknown family", "'family'")]
    [InlineData("total = max(3)", 5, "cannot take 1 argument", "max(a, b)")]
    [InlineData("F <= 3", 5, "this is a family", "size(F)")]
    [InlineData("total = ceil(sum(i in 1..1: n / 3))", 5, "single division", "one fraction")]
    [InlineData("define third = n / 3\ntotal = ceil(third)", 6, "single division", "one fraction")]
    public void A_mistake_in_a_rewritten_form_has_its_line_cause_and_hint(string statements, int line, string cause, string hint)
    {
        var error = Assert.Throws<ProblemException>(() => Problem.Parse(Opening + statements));
        Assert.Contains(cause, error.Cause);
        Assert.Contains(hint, error.Suggestion ?? "");
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("size(S)", "{0}(S) + {0}(S)")]
    [InlineData("size(S)", "{0}(S | S)")]
    [InlineData("S", "{0}({0}(S))")]
    public void Definitions_that_double_are_refused_where_they_are_declared(string first, string next)
    {
        var text = Opening + $"define f0(S) = {first}\n"
            + string.Concat(Enumerable.Range(1, 60).Select(i => $"define f{i}(S) = {next.Replace("{0}", $"f{i - 1}")}\n"));
        var error = Assert.Throws<ProblemException>(() => Problem.Parse(text));
        Assert.Contains("limit of 1,000,000", error.Cause);
        Assert.InRange(error.Line.Value, 5, 30);
    }

    [Theory]
    [InlineData("", "declares no family")]
    [InlineData("ground 65\nfamily F", "limit is 64")]
    [InlineData("ground A = 33, B = 32\nfamily F", "limit is 64")]
    [InlineData("ground 12\nfamily F\nforall S, T, U, V, W: S in F or T in F or U in F or V in F or W in F", "steps")]
    [InlineData("ground 12\nfamily F\nno S, T, U, V, W in F where size(S ^ T ^ U ^ V ^ W) = 13", "steps")]
    [InlineData("ground 12\nfamily F\nmaximize count(S, T, U, V, W in F)", "steps")]
    [InlineData("ground 12\nfamily F of S where exists T, U, V, W: size(S ^ T ^ U ^ V ^ W) = 13", "steps")]
    public void A_limit_is_stated(string text, string limit) =>
        Assert.Contains(limit, Assert.Throws<ProblemException>(() => Problem.Parse(text)).Cause);

    [Theory]
    [InlineData("(", "all in F", ")")]
    [InlineData("not ", "all in F", "")]
    [InlineData("all in F implies ", "all in F", "")]
    [InlineData("1 + ", "1 < total", "")]
    [InlineData("- ", "1 < total", "")]
    [InlineData("forall e: ", "all in F", "")]
    [InlineData("binomial(1, ", "1", ")")]
    [InlineData("floor(", "1", " / 1)")]
    [InlineData("1 ^ ", "1", "")]
    [InlineData("| ", "1", " |")]
    [InlineData("{", "", "}")]
    [InlineData("[", "n", "]")]
    [InlineData("max(1, ", "1", ")")]
    [InlineData("⋃ ", "F", "")]
    [InlineData("n choose ", "1", "")]
    [InlineData("F | ", "F", "")]
    [InlineData("if ", "all in F", " then all in F")]
    [InlineData("forall i in 1..1: ", "all in F", "")]
    [InlineData("sum_{i in 1..1} ", "1", "")]
    [InlineData("maximal F: ", "all in F", "")]
    public void Deep_nesting_is_refused_before_the_stack_runs_out(string before, string core, string after)
    {
        var text =
            Opening + string.Concat(Enumerable.Repeat(before, 10_000)) + core + string.Concat(Enumerable.Repeat(after, 10_000));
        var error = Assert.Throws<ProblemException>(() => Problem.Parse(text));
        Assert.Contains("limit", error.Cause);
        Assert.True(error.Message.Length < 500);
    }

    [Fact]
    public void Nested_equivalences_are_refused_before_they_double_beyond_reach()
    {
        var text = Opening + string.Concat(Enumerable.Repeat("(all in F iff ", 60)) + "total < 3" + new string(')', 60);
        Assert.Contains("doubles", Assert.Throws<ProblemException>(() => Problem.Parse(text)).Cause);
    }

    [Fact]
    public void Nesting_within_the_limit_fits_a_small_stack()
    {
        var text = Opening + string.Concat(Enumerable.Repeat("(all in F or ", 195)) + "total < 3" + new string(')', 195);
        Problem problem = null;
        var thread = new Thread(() => problem = Problem.Parse(text), maxStackSize: 1 << 20);
        thread.Start();
        thread.Join();
        Assert.Equal(["- 7 F_1_2_3_4 + total <= 2"], ModelChecks.RowTexts(problem.Model));
    }

    [Fact]
    public void Wrong_names_of_problems_and_parameters_get_suggestions()
    {
        Assert.Contains("'chvatal'", Assert.Throws<ProblemException>(() => Problem.Load("chvatl")).Suggestion);
        Assert.Contains(
            "'n'",
            Assert.Throws<ProblemException>(() => Problem.Load("turan", new Dictionary<string, long> { ["N"] = 5 })).Suggestion);
        Assert.Contains("folder", Assert.Throws<ProblemException>(() => Problem.Load(Path.GetTempPath())).Cause);
    }

    [Fact]
    public void Huge_and_binary_files_are_refused()
    {
        File.WriteAllText(path, new string('#', Limits.ProblemFileBytes + 1));
        Assert.Contains("1 MiB", Assert.Throws<ProblemException>(() => Problem.Load(path)).Cause);
        File.WriteAllBytes(path, [0x1F, 0x8B, 8, 0, 0, 0, 0, 0]);
        Assert.Contains("not a text file", Assert.Throws<ProblemException>(() => Problem.Load(path)).Cause);
    }

    [Fact]
    public void A_Latin_1_comment_leaves_the_signs_of_a_UTF_8_file_alone() =>
        Assert.Equal("∅ ∈ F # Chvátal", TextFile.Decode([.. "∅ ∈ F # "u8, .. Encoding.Latin1.GetBytes("Chvátal")]));

    [Theory]
    [InlineData("utf-8", true, "\n", " ")]
    [InlineData("utf-8", false, "\r\n", "\t")]
    [InlineData("utf-8", false, "\r", "\u00A0")]
    [InlineData("utf-16", true, "\r\n", " ")]
    [InlineData("utf-16", false, "\n", "\u202F")]
    [InlineData("utf-16BE", true, "\n", " ")]
    [InlineData("utf-16BE", false, "\n", " ")]
    [InlineData("utf-32", true, "\n", " ")]
    [InlineData("latin1", false, "\r\n", "\u00A0")]
    public void A_file_reads_the_same_however_it_was_saved(string encodingName, bool hasMark, string lineEnd, string blank)
    {
        var clean = BuiltInProblems.TextOf("chvatal");
        var encoding = Encoding.GetEncoding(encodingName);
        File.WriteAllBytes(
            path,
            [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(clean.Replace("\n", lineEnd).Replace(" ", blank))]);
        Assert.Equal(clean, Problem.Load(path).Source.Text);
    }
}
