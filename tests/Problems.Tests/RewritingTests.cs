using System.Text.RegularExpressions;
using Symbreak.Problems.Models;
using Symbreak.Tests.Support;

namespace Symbreak.Problems.Tests;

/// <summary>Each form that the parser rewrites admits the same families as a statement without it.</summary>
public class RewritingTests
{
    public const string Opening = "param n = 3\nground n\nfamily F\n";

    public static TheoryData<string, string> Pairs { get; } = new()
    {
        { "define meets(S, T) = S & T != {}\nforall S, T in F: meets(S, T)", "forall S, T in F: S & T != {}" },
        {
            "define deg(e) = count(S in F where e in S)\nforall S in F, e in S: deg(e) <= size(S)",
            "forall S in F, e in S: count(T in F where e in T) <= size(S)"
        },
        { "define above(X) = exists S in F: X ⊊ S\nforall S in F: not above(S)", "no distinct S, T in F: S subset T" },
        {
            "define atMost(k) = forall S in F: size(S) <= k\natMost(count(S in F where S != all))",
            "forall T in F: size(T) <= count(S in F where S != all)"
        },
        {
            "define small = forall S in F: size(S) < 2\nparam k = 1\ndefine S = all\nsmall or S in F",
            "(forall S in F: size(S) < 2) or all in F"
        },
        { "define same(a, b) = a = b\nforall S in F, x, y in S: same(x, y) and same(size(S), 1)", "forall S in F: size(S) <= 1" },
        {
            "define link(family G, e) = {S \\ {e} : S in G where e in S}\nforall e: link(F, e) subset F",
            "forall S in F, e in S: S \\ {e} in F"
        },
        {
            "define free(family G) = no distinct S, T in G: S subset T\nforall S: S in F or not free(F | {S})",
            "forall S: S in F or (exists T in F: T subset S or S subset T) or exists distinct T, U in F: T subset U"
        },
        { "define up(family G) = {S : exists T in G: T subset S}\nup(up(F)) = F", "forall S in F, T where S subset T: T in F" },
        { "define half := floor(n / 2)\nparam k = 2^half + max(1, 0)\nsize(F) = k", "count(S in F) = 3" },
        { "forall S, T in F \\ {{}}: S & T != {}", "forall S, T in F where S != {} and T != {}: S & T != {}" },
        {
            "forall X: size({S & X : S in F}) < 2^size(X) or size(X) < 2",
            "no X where size(X) >= 2: forall T subset X: exists S in F: S & X = T"
        },
        { "size({S ^ T : S, T in F where S != T}) = 3", "count(X where exists distinct S, T in F: S ^ T = X) = 3" },
        { "{S in F : size(S) = 1} = {}", "no S in F: size(S) = 1" },
        { "{S ∈ F | |S| = 2} ≠ ∅", "exists S in F: size(S) = 2" },
        { "{S : S in F, size(S) > 1} = {all}", "forall S where size(S) > 1: S in F iff S = all" },
        { "exists S, T: F = {S, T}", "1 <= count(S in F) <= 2" },
        { "size(F & {all \\ S : S in F}) = 2", "count(S in F where all \\ S in F) = 2" },
        { "size(F ^ 2^all) = 1", "count(S in F) = 7" },
        { "{} | {} | F ⊊ binomial([n], 2)", "count(S in F) < 3 and forall S in F: size(S) = 2" },
        { "forall S in F: {e : {e} in F} subset S", "forall S in F, e where {e} in F: e in S" },
        { "forall S in F: {e in all : e not in S} in F", "forall S in F: all \\ S in F" },
        {
            "exists distinct S[1..3] in F: forall i in 1..2: S[i] subset S[i + 1]",
            "exists distinct A, B, C in F: A subset B and B subset C"
        },
        {
            "exists distinct S[0..2] in F: forall i in 0..2 where i < 2: S_i ⊆ S_{i + 1}",
            "exists distinct A, B, C in F: A subset B subset C"
        },
        { "no S[1..2] in F: forall i in 1..2: i = 2 or S[i] & S[i + 1] = {}", "forall S, T in F: S & T != {}" },
        {
            "no S[1..3] in F: forall 1 <= i < j <= 3: S[i] & S[j] = {}",
            "no A, B, C in F: A & B = {} and A & C = {} and B & C = {}"
        },
        { "exists S[1..0] in F: union(i in 1..0: S[i]) in F", "{} in F" },
        { "exists distinct a[1..2]: {a[1], a[2]} in F", "exists S in F: size(S) = 2" },
        { "forall i in 0..n: count(S in F where size(S) = i) <= 1", "no distinct S, T in F: size(S) = size(T)" },
        {
            "forall S in F, i in 0..size(S) - 1: exists T in F: size(T) = i",
            "forall S in F, X subset S: exists T in F: size(T) = size(X)"
        },
        { "sum(S in F, i in size(S)..2 * size(S): i) = 12", "sum(S in F: 3 * size(S) * (size(S) + 1) / 2) = 12" },
        {
            "count(i in [3] where exists S in F: size(S) = i) = 2",
            "count(X where X != {} and size(X) = 1 and exists S in F: size(S) = 1) + count(X where size(X) = 2 "
                + "and exists S in F: size(S) = 2) + 3 * count(S in F where S = all) = 6"
        },
        { "size(F) = count(distinct i, j in 1..3 where i < 3) + sum(i in 2..1: 7)", "count(S in F) = 4" },
        { "size(F) = sum(i in 1..20000: (-1)^i) + count(a[1..2] in {0..1})", "count(S in F) = 4" },
        { "max(S in F, i in 1..2 where size(S) = i: -i) = -2", "(exists S in F: size(S) = 2) and no S in F: size(S) = 1" },
        { "min(size(F), 3, 4) = abs(-3)", "count(S in F) >= 3" },
        { "| |F| - 4| <= 1", "3 <= count(S in F) <= 5" },
        { "⋃F = [n] and ⋂(S in F: S) = ∅", "(forall e: exists S in F: e in S) and forall e: exists S in F: e not in S" },
        { "forall S in F: complement(S) in F", "forall S in F: all \\ S in F" },
        { "size(F) = -2^2 + 2^3^0 + 3! + factorial(0)", "count(S in F) = 5" },
        { "n!=3 or size(F) = 2n - n(n - 1) + 2(n - 1)", "count(S in F) = 4" },
        { "size(F) = C(n, 2) + binom(n, 3) + (n - 1 choose 1) + n² - 2^{n}", "count(S in F) = 7" },
        { "∑_{S ∈ F} frac(1, C(n, |S|)) ≤ 1", "sum(S in F: 3 / binomial(n, size(S))) <= 3" },
        { "ceil(frac(size(F), 3) / 2) = 1", "1 <= count(S in F) <= 6" },
        { "exists a != b: F = 2^{a, b} \\ 2^{a}", "exists distinct a, b: forall S: S in F iff (b in S and S subset {a, b})" },
        { "|A ∩ B| ∈ {0, 2} for all distinct A, B ∈ F", "forall distinct A, B in F: size(A & B) != 1" },
        { "|A| ∉ 1..2, for some A ∈ F", "{} in F or all in F" },
        { "for any A, B, we have A, B ∈ F ⇒ A Δ B^c ∈ F", "forall A, B in F: all \\ (A ^ B) in F" },
        { "define pair(a, b, x) = x in {a, b}\nforall x, y where pair(x, x, y): {y} in F", "forall x: {x} in F" },
        { "max{|A| : A ∈ F} = min{2, n} and ∩F = ∅", "all not in F and max(A in F: size(A)) = 2 and intersection(F) = {}" },
        { "|F| = ∑_{i=0}^{1} C(n, i) and ∀ i = 1..2: ∃ A ∈ F: |A| = i", "|F| = 4 and forall i in 1..2: exists A in F: |A| = i" },
        { "forall x: ∃! S ∈ F: x ∈ S", "forall x: count(S in F where x in S) = 1" },
        { "{A ∖ B | A, B ∈ F} = 𝒫([1..n])", "forall X: exists A, B in F: A \\ B = X" },
        { "|F||{S ∈ F | S ≠ ∅}| = 6", "count(S in F) = 3 and {} in F" },
        { "forall S where S ⊆ T for some T ∈ F: S ∈ F", "forall T in F, S subset T: S in F" },
        { "forall S in F: |S| | 2 and 0 | 0", "forall S in F: 1 <= size(S) <= 2" },
        { "forall S in F, x in S: x + 1 ∈ S or x = n", "fixed A = {{}, {3}, {2, 3}, all}\nF subset A" },
        { "forall i in 1..n - 1: {i, i + 1} in F", "fixed A = {{1, 2}, {2, 3}}\nA subset F" },
        { "forall S in F: ∑(a ∈ S: 2a) = 6 and max(a ∈ S: a^2) > 1", "fixed A = {{1, 2}, {3}}\nF subset A" },
        { "exists S[0..3] in F: forall T in F: T = S[size(T)]", "size(F) > 0 and no distinct S, T in F: size(S) = size(T)" },
        { "forall x: exists y != x: {x, y} in F", "forall x: exists y where y != x: {x, y} in F" },
        { "forall A in F: exists B != A in F: A & B = {}", "forall A in F: exists B in F: A != B and A & B = {}" },
        { "forall A in F: exists A != B in F: A & B = {}", "forall A in F: exists B in F: A != B and A & B = {}" },
        { "forall S != ∅: S in F", "forall S: S in F or S = {}" },
        { "exists e: F = {S : e in S}", "exists e: forall S: S in F iff e in S" },
        { "floor(size(F) / 2) = 1", "2 <= count(S in F) <= 3" },
        { "for all A ≠ B ∈ F, |A ∩ B| ≡ 1 (mod 2)", "forall distinct A, B in F: size(A & B) % 2 = 1" },
        { "for every S in F: |S| mod 2 = 1 and |S| = 5 (mod 4) and |S| ≢ 0 mod 3", "forall S in F: size(S) = 1" },
        { "forall S, T in F, S != T: |S | T| = |S - T| + 1 + |T - S|", "forall distinct S, T in F: size(S & T) = 1" },
        { "forall S in F there exists T in F such that T ⊋ S or T = all", "(no S in F) or all in F" },
        { "There is no S in F with 2|S| > n", "forall S in F: size(S) < 2" },
        { "if all in F then {} in F if and only if size(F) > 3", "(all in F implies {} in F) iff count(S in F) > 3" },
        {
            "(all in F => {} in F) <-> (exists S in F s.t. size(S) = 1 && F ∋ all)",
            "(all in F implies {} in F) iff (exists S in F: size(S) = 1 and all in F)"
        },
        { "forall S in F, T ⊇ S: T in F", "forall S in F, T where S subset T: T in F" },
        {
            "\\forall A, B \\in \\mathcal{F}: |A \\cap B| \\geq 1 \\land A \\setminus B \\neq \\{\\} \\lor A \\subseteq B",
            "forall A, B in F: size(A & B) >= 1 and A \\ B != {} or A subset B"
        },
        { "maximal F: forall S, T in F: S & T != {}", "(forall S, T in F: S & T != {}) and forall S: S in F or all \\ S in F" },
        {
            "minimal F: union(F) = all",
            "(forall e: exists S in F: e in S) and forall S in F: exists e in S: no T in F: T != S and e in T"
        },
    };

    [Theory]
    [MemberData(nameof(Pairs))]
    public void A_form_means_what_its_plain_statement_does(string form, string plain)
    {
        var expected = Admitted(Opening + plain);
        Assert.InRange(expected.Count, 1, 255);
        Assert.Equal(expected, Admitted(Opening + form));
    }

    [Theory]
    [InlineData("ground 2\nfamily F, G of S where size(S) = 1", "F_1 F_2 G_1 G_2")]
    [InlineData("ground 2\nfamily F subset binomial(all, 2)", "F_1_2")]
    [InlineData("ground 2\nfixed A = {{1}, {1..2}, {}}\nfamily F subset A \\ {{}}", "F_1 F_1_2")]
    [InlineData("ground 3\nfixed E = {{i, i + 1} : i in 1..2}\nfamily F of S where S in E", "F_1_2 F_2_3")]
    [InlineData("ground 4\nfixed P = {1, ..., 3}\nfixed A = {P, [2]}\nfamily F subset A", "F_1_2 F_1_2_3")]
    [InlineData("ground P[i in 1..2] = i\nfamily F of S where exists i in 1..2: S = P[i]", "F_1 F_2_3")]
    public void A_declaration_gives_its_variables(string text, string names) =>
        Assert.Equal(names, string.Join(' ', VariableNames.Of(Problem.Parse(text).Model)));

    [Theory]
    [InlineData("ground 2\nfamily C[i in 0..1] of S where size(S) = i", "C[0]:1 C[1]:1 C[1]:1")]
    [InlineData("ground 1\nfamily C[1..1, 1..2], D of S where S = all", "C[1,1]:1 C[1,2]:1 D:1")]
    [InlineData("int x[i in -1..1 where i != 0], y in 0..1", "x[-1]:1 x[1]:1 y:1")]
    [InlineData("int x[1 <= i < j <= 3] in 0..i * j", "x[1,2]:2 x[1,3]:3 x[2,3]:6")]
    [InlineData(
        "ground 2\nint m[S, i in 1..size(S), e in S where S = all] in 0..i",
        "m[{},1,_]:1 m[{},1,_]:1 m[{},2,_]:2 m[{},2,_]:2")]
    public void Integer_indices_are_part_of_a_symbol(string text, string symbols) =>
        Assert.Equal(
            symbols,
            string.Join(' ', Problem.Parse(text).Model.Variables.Where(variable => variable.Kind != VariableKind.Level)
                .Select(variable => $"{variable.Symbol}:{variable.Upper}")));

    [Fact]
    public void A_word_of_a_rewritten_form_can_be_a_name()
    {
        const string Words =
            "define fixed maximal minimal max min abs frac factorial union intersection complement binom mod choose "
            + "if then with for there such that is superset only set we have c two pairwise every s sum_ max_";
        string[] texts =
        [
            "param x = 2\nground 3\nfamily F\nx <= count(S in F where size(S) = x) - x + 3\nx - 1 < (x) iff all in F",
            "ground 3\nfamily F\nint x in 0..3\nx <= count(S in F) and x >= 1 + count(S in F where S = {})\nmaximize x",
            "ground 3\nfamily F\nforall e, x: exists S in F: x in S\nno e, x where {x, e} in F\n(exists e, x) iff all in F",
        ];
        foreach (var text in texts)
        {
            var rows = Coefficients(text);
            Assert.All(Words.Split(' '), word => Assert.Equal(rows, Coefficients(Regex.Replace(text, @"\bx\b", word))));
        }

        static List<long> Coefficients(string text)
        {
            Assert.False(Syntax.StatementParser.Parse(new ProblemSource(ProblemKind.Fam, "p", text)).UsesLaterForms);
            var rows = Problem.Parse(text).Model.Rows;
            return [.. Enumerable.Range(0, rows.Count)
                .SelectMany(IEnumerable<long> (r) => [.. rows[r].Coefficients, rows[r].Bound])];
        }
    }

    [Fact]
    public void A_word_can_be_a_name_and_a_function_in_one_statement() =>
        Assert.Equal(3, BruteForce.Solve(Problem.Parse(Opening + "param max = 2\nsize(F) <= max(max, 3)\nmaximize |F|")).Optimum);

    [Fact]
    public void Max_before_a_number_is_an_objective() =>
        Assert.Equal(3, BruteForce.Solve(Problem.Parse(Opening + "no A != B in F: A subset B\nmax |F|")).Optimum);

    /// <summary>
    /// The choices of the problem's one family that satisfy it, each as a bit for each set. The rows and the
    /// evaluator must agree.
    /// </summary>
    internal static SortedSet<int> Admitted(string text)
    {
        var problem = Problem.Parse(text);
        var model = problem.Model;
        ModelChecks.AssertInvariant(model);
        var members = model.Variables.TakeWhile(variable => variable.Kind == VariableKind.Member).ToList();
        SortedSet<int> admitted = [];
        for (var choice = 0; choice < 1 << members.Count; choice++)
        {
            long?[] values = [.. model.Variables.Select((_, v) => v < members.Count ? (choice >> v) & 1 : (long?)null)];
            var holds = problem.Evaluate(new Solution([.. values.Select(value => value ?? 0)])).Satisfied;
            if (model.Variables.All(variable => variable is { Lower: >= 0, Upper: <= 1 }))
                Assert.True(holds == ModelChecks.Complete(model, values) is not null, $"The rows differ at {choice}:\n{text}");
            if (holds)
                admitted.Add(members.Where((_, v) => ((choice >> v) & 1) == 1).Sum(member => 1 << (int)member.Index[0].Mask));
        }

        return admitted;
    }
}
