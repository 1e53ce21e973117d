using System.Text;
using Symbreak.Problems;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

/// <summary>Listed generators, and the names and words of format 2.</summary>
public class GroupTests
{
    private const string Turn = "generator 0 1 1 2 2 3 3 4 4 0";
    private const string Mirror = "generator 1 4 2 3 3 2 4 1";
    private const string Take = "b 0;p 1 5;k 1 2 3;s 1 0;x";
    private const string Ban = "c 0 0;c 0 0 0;c 0 0 0 0;p 0;x";
    private const string EdgeRows = "a + b <= 1\n b + c <= 1\n c + d <= 1\n d + e <= 1\n a + e <= 1";

    /// <summary>Variables 0 to 4 go round a cycle, rows 1 to 5 are its edges, and the optimum is 2.</summary>
    private static readonly Problem Pentagon = Lp("a + b + c + d + e", EdgeRows, "Binaries\n a b c d e");

    /// <summary>The triangle has no two-colouring. Rows 1 to 6 are its edges, each once for either colour.</summary>
    private static readonly Problem OddCycle = Problem.Compile(
        new ProblemSource(ProblemKind.Cnf, "odd.cnf", "p cnf 3 6\n1 2 0\n-1 -2 0\n2 3 0\n-2 -3 0\n1 3 0\n-1 -3 0\n"));

    [Theory]
    [InlineData(Ban)]
    [InlineData("n 2 0 0;c 0 2;c 0 2 0;c 0 2 2;p 0;x")]
    [InlineData("n 2 !0;c 0 2;n 2 2 2;c 0 2;n 2 2 !0;c 0 2;p 0;x")]
    [InlineData("c 0;c 0 1 0;c 0 0 1;n 2 0 0 1;c 0 2;p 0;x")]
    public void A_ban_holds_under_every_word(string ban) => Assert.Equal(2, Accepted(OfPentagon($"{Take};{ban}")).Value);

    [Fact]
    public void The_first_letter_acts_first()
    {
        // Variable 0 goes to 4 by the turn and then the mirror, and to 1 the other way round.
        Accepted(OfPentagon($"{Take};c 0 0 1;c 0 0;p 0;x"));
        Refused("not refuted", OfPentagon($"{Take};c 0 1 0;c 0 0;p 0;x"));
        Accepted(OfPentagon($"{Take};n 2 0 1;c 0 2;c 0 0;p 0;x"));
        Refused("not refuted", OfPentagon($"{Take};n 2 1 0;c 0 2;c 0 0;p 0;x"));
    }

    [Fact]
    public void A_generator_may_negate()
    {
        const string Tree = "tree a;b 0;p 2 6 3;x;c 0 0;x";
        Accepted(Text(OddCycle, new Claim(null), "generator 0 !0 1 !1 2 !2", Tree));
        Refused("not refuted", Text(OddCycle, new Claim(null), "generator 1 2 2 1", Tree));
        Refused("is not a row", Text(OddCycle, new Claim(null), "generator 0 !0", Tree));
    }

    [Theory]
    [InlineData("generator 0 1 1 0", "is not a row")]
    [InlineData("generator 0 !0 1 !1 2 !2 3 !3 4 !4", "changes the objective")]
    [InlineData("generator 0 1", "not a permutation")]
    [InlineData("generator 0 1 1 !1", "not a permutation")]
    [InlineData("generator 4 1 1 4 2 3 3 2", "must rise")]
    [InlineData("generator 0 1 0 0", "must rise")]
    [InlineData("generator 0 5", "no variable 5")]
    [InlineData("generator 0", "another word")]
    public void A_generator_that_is_no_automorphism_is_refused_even_if_unused(string generator, string cause) =>
        Refused(cause, OfPentagon($"{Take};{Ban}", generator));

    [Theory]
    [InlineData("a + b", "a + b <= 2", "a <= 1\n b <= 2", "0 1 1 0", "same bounds")]
    [InlineData("a + 2 b", "a + b <= 1", "a <= 1\n b <= 1", "0 1 1 0", "changes the objective")]
    [InlineData("a + b", "a + 2 b <= 3", "a <= 2\n b <= 2", "0 1 1 0", "is not a row")]
    [InlineData("0 a + 0 b", "a - b <= 1", "a <= 2\n b <= 2", "0 !1 1 !0", "same bounds")]
    [InlineData("0 a + 0 b", "a - b <= 0", "a = 0\n b = 0", "0 !0", "same bounds")]
    [InlineData("0 a + 0 b", "a - b <= 0", "a = 0\n b = 1", "0 !1 1 !0", "same bounds")]
    public void Bounds_weights_and_the_objective_must_all_be_kept(
        string objective, string row, string bounds, string generator, string cause)
    {
        var problem = Lp(objective, row, $"Bounds\n {bounds}\nGenerals\n a b");
        Refused(cause, Text(problem, new Claim(null), $"generator {generator}", "tree a;x"));
    }

    [Fact]
    public void Rows_are_compared_with_the_values_of_fixed_variables_put_in()
    {
        static string WithFixed(int value) => Text(
            Lp(
                "a + b + c + d + e + z",
                EdgeRows.With("a + b <= 1", "a + b + z <= 3"),
                $"Bounds\n z = {value}\nBinaries\n a b c d e\nGenerals\n z"),
            new Claim(Values(1, 0, 1, 0, 0, value)),
            Turn,
            $"tree a;{Take};{Ban}");
        Assert.Equal(4, Accepted(WithFixed(2)).Value);
        Refused("is not a row", WithFixed(1));
    }

    [Theory]
    [InlineData("c 0 2", "no element in scope named 2")]
    [InlineData("n 2 2", "no element in scope named 2")]
    [InlineData("n 2 0;c 0 3", "no element in scope named 3")]
    [InlineData("n 3 0", "cannot be named 3")]
    [InlineData("n 1 0", "cannot be named 1")]
    [InlineData("n 2", "another word")]
    [InlineData("c 0 !0", "expected a number")]
    [InlineData("c 1 0", "not a ban")]
    [InlineData("u 0 0", "not that of the relabellings")]
    public void A_word_out_of_scope_is_refused_even_in_a_refuted_node(string step, string cause)
    {
        Refused(cause, OfPentagon($"{Take};{step};{Ban}"));
        Refused(cause, OfPentagon($"{Take};{Ban[..^1]}{step};x"));
    }

    [Fact]
    public void A_name_lasts_to_the_end_of_its_piece_and_no_further()
    {
        const string Using = "c 0 2;c 0 0;c 0 2 2;p 0;x";
        Accepted(OfPentagon($"b 0;n 2 0 0;p 1 5;k 1 2 3;s 1 0;x;{Using}"));
        Refused(
            "no element in scope named 2",
            Text(Pentagon, Best, $"{Turn};{Mirror}", $"tree a;n 2 0 0;{Take};o", $"piece b a 0;{Using}"));
        Refused("no element in scope named 2", OfPentagon($"{Take};{Using}", "n 2 0 0;lemma under 2 : 0;p 0;x"));
    }

    [Fact]
    public void A_ban_under_a_wrong_word_is_refused()
    {
        // Below the take of 0, variable 2 is banned. The mirror keeps 0, and the turn does not.
        static string Under(string word) => OfPentagon($"b 0;p 1 5;b 2;p 3 0;x;c 1 {word};p 0;x;{Ban}");
        Accepted(Under("1"));
        Refused("take at entry 0 to a literal that is not true", Under("0"));
        Refused("take at entry 0 to a literal that is not true", Under("1 0"));
        Refused("not a ban", OfPentagon($"b 0;c 0 0;p 0;x;{Ban}"));
    }

    [Fact]
    public void A_lemma_branches_under_its_own_generators_and_its_orbit_is_under_the_problems()
    {
        // 2x₀ + x₁ + x₄ ≤ 2, which the mirror keeps. Rows 6 to 10 are its turns, and add up to 4 Σ x ≤ 10.
        const string Row = ": 2 2 0 1 1 1 4;b 1;p 1 0;x;c 0 0;p 0;x";
        const string Sum = "s 4 0 1 6 1 1 1 1 1 1 1 1;x";
        Accepted(OfPentagon(Sum, $"lemma under 1 {Row}"));
        Accepted(OfPentagon(Sum, $"n 2 0 1 0;lemma under 2 {Row}"));
        Refused("no element in scope named 1", OfPentagon(Sum, $"lemma under 1 {Row.With("c 0 0", "c 0 1")}"));
        Refused("no element in scope named 0", OfPentagon(Sum, $"lemma under {Row}"));
        Refused("not invariant under the lemma's group", OfPentagon(Sum, $"lemma under 1 0 {Row}"));
        Refused("needs 'under'", OfPentagon(Sum, $"lemma 1 {Row}"));
        Refused("starts with 'lemma'", OfPentagon(Sum, $"lemma under 1 {Row};{Turn}"));
    }

    [Fact]
    public void A_negated_image_of_a_lemma_has_its_bound_moved()
    {
        var problem = Lp("0 a + 0 b", "a + b = 1", "Binaries\n a b");
        const string Lemmas = "generator 0 !0 1 !1;lemma under : 2 2 0 2 1;s 1 0 2 1;x";
        var model = StatedModel.Of(problem.Model);
        var (theory, words) = (new Theory(model), Encoding.ASCII.GetBytes($"lemmas;{Lemmas};".Replace(';', '\n')));

        Checking.Lemmas.Prove(new Words(words, 1), theory, new Groups(model, problem, format: 2), CancellationToken.None);

        Assert.Equal(4, theory.RowCount);
        Assert.Equal(new Inequality([new Term(0, -2), new Term(1, -2)], -2), theory.Row(4));
    }

    [Theory]
    [InlineData("", "b 0;p 1 2 3 0;x;c 0 0;c 0 1 1;p 0;x", "format 1 has no words")]
    [InlineData("", "n 2 0 1;" + TriangleByBranch, "format 1 has no words")]
    [InlineData("generator 0 1 1 0", "k 1 0 1 2;s 1 0;x", "starts with 'lemma'")]
    [InlineData("lemma under : 0;p 0;x", TriangleByBranch, "expected a number")]
    [InlineData("n 2 0;lemma 3 : 0;p 0;x", TriangleByBranch, "format 1 has no words")]
    public void Format_1_has_no_generators_and_no_words(string lemmas, string tree, string cause)
    {
        Accepted(OfTriangle(tree, lemmas));
        Refused(cause, OfTriangle(tree, lemmas).With("certificate 2\ncompiler 2\n", "certificate 1\n"));
    }

    [Fact]
    public void An_enumeration_has_the_relabellings_whatever_is_listed()
    {
        // {} and {1} are two classes, though negating the one variable is a symmetry.
        var problem = Points("ground 1", "");
        string Listing(string tree) => Text(problem, new Claim(null, Enumeration: true), "generator 0 !0", $"tree a;{tree}");
        Assert.Equal(2, Accepted(Listing("b 0;f 0 1;f")).Classes);
        Refused("no element in scope named 0", Listing("b 0;f 0 1;c 0 0;x"));
    }

    [Fact]
    public void Listed_generators_lift_a_cnfs_assumption_unless_classes_are_counted()
    {
        var problem = Problem.Compile(OddCycle.Source with { Map = "ground 2\nset 1 1\nset 2 2\n", Compiler = 1 });
        const string Flip = "generator 0 !0 1 !1 2 !2";
        const string OnHelper = "tree a;b 2;p 4 6 1;x;c 0 0;x";
        Assert.Empty(Accepted(Text(problem, new Claim(null), Flip, OnHelper)).Assumptions);
        Refused("not of the first family", Text(problem, new Claim(null), "", OnHelper));
        Refused("not of the first family", Text(problem, new Claim(null, Enumeration: true), Flip, OnHelper));
        Assert.Single(
            Accepted(Text(problem, new Claim(null, Enumeration: true), Flip, "tree a;b 0;p 2 6 3;x;c 0 0;p 1;x")).Assumptions);
    }

    [Fact]
    public void An_orbit_holds_no_more_rows_than_have_been_counted_and_can_be_stopped()
    {
        var swaps = from v in Enumerable.Range(0, 40) from u in Enumerable.Range(0, v) select Swap(u, v, 40);
        var group = new CheckerGroup([.. swaps]);
        var row = new Inequality([.. Enumerable.Range(0, 40).Select(v => new Term(v, v + 1))], 1000);
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal(1000, group.Orbit(row, CancellationToken.None).Take(1000).Count());

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
        Assert.Throws<OperationCanceledException>(() => group.Orbit(row, new CancellationToken(canceled: true)).Count());
    }

    private static Claim Best => new(Values(1, 0, 1, 0, 0));

    private static string OfPentagon(string tree, string lemmas = "") =>
        Text(Pentagon, Best, $"{Turn};{Mirror};{lemmas}".TrimEnd(';'), $"tree a;{tree}");

    private static Problem Lp(string objective, string rows, string declarations) => Problem.Compile(
        new ProblemSource(ProblemKind.Lp, "own.lp", $"Maximize\n {objective}\nSubject To\n {rows}\n{declarations}\nEnd\n"));

    private static CheckerSymmetry Swap(int u, int v, int variables)
    {
        var words = new Words(Encoding.ASCII.GetBytes($" {u} {v} {v} {u}\n"), 1);
        return CheckerSymmetry.Read(ref words, variables);
    }
}
