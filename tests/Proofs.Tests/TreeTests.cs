using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

public class TreeTests
{
    [Theory]
    [InlineData(TriangleByBranch, 3)]
    [InlineData("s 2 0 1 1 1 1 1 1;x", 1)]
    [InlineData("k 1 0 1 2;s 1 0;x", 1)]
    [InlineData("g 0 1;p 1 2 3 0;x;p 0 1 2 3;x", 3)]
    [InlineData("l 0 0;p 0 1 2 3;x;p 1 2 3 0;x", 3)]
    [InlineData("b !0;p 0 1 2 3;x;u 0 102;p 1 2 3;x", 3)]
    public void Each_kind_of_step_and_fork_can_prove_an_optimum(string tree, long nodes)
    {
        var verdict = Accepted(OfTriangle(tree));
        Assert.Equal(
            (VerdictStatus.Optimal, 1L, nodes, (nodes + 1) / 2), (verdict.Status, verdict.Value, verdict.Nodes, verdict.Leaves));
    }

    [Theory]
    [InlineData("b 0;p 1 2 3 0;x", "both its children")]
    [InlineData("x", "not refuted")]
    [InlineData("b 0;p 1 2 3 0;x;x", "not refuted")]
    [InlineData(TriangleByBranch + ";x", "goes on after")]
    [InlineData("b 0;u 0 012;x;u 0 102;u 0 201;p 0;x", "not a ban")]
    [InlineData("u 0 012;x", "not a ban")]
    [InlineData("g 0 1;p 1 2 3 0;x;u 0 102;u 0 201;p 0;x", "not a ban")]
    [InlineData("b 0;p 1 2 3 0;x;u 0 112;x", "not in the tree's group")]
    [InlineData("b 0;p 1 2 3 0;x;u 0 312;x", "not in the tree's group")]
    [InlineData("b 0;p 1 2 3 0;x;u 0 10;x", "one digit for each point")]
    [InlineData("s -2 0 1 1 1 1 1 1;x", "negative")]
    [InlineData("s 2 3 1 -1;x", "negative")]
    [InlineData("s 9223372036854775808 0;x", "overflows")]
    [InlineData("s 18446744073709551618 0 1 1 1 1 1 1;x", "overflows")]
    [InlineData("s 9223372036854775807 1 9223372036854775807 1;x", "overflows")]
    [InlineData("s 1 4;x", "past the last")]
    [InlineData("p 4;x", "no row 4")]
    [InlineData("g 2 1;" + TriangleByBranch + ";p 0 1 2 3;x", "below an ordinary split")]
    [InlineData("l 2 9223372036854775807;x;x", "overflows")]
    [InlineData("f 0 1", "may not have a leaf 'f'")]
    [InlineData("q", "expected a step")]
    public void A_faulty_tree_is_refused(string tree, string cause) => Refused(cause, OfTriangle(tree));

    [Fact]
    public void A_ban_is_not_in_force_outside_its_subtree()
    {
        const string Within = "b 0;b 1;p 1 0;x;u 1 0213;u 1 0312;p 0;x;";
        Accepted(OfTwoOfFour(Within + "u 0 1023;p 0;x"));
        Refused("entry 1 of this node's path is not a ban", OfTwoOfFour(Within + "u 1 0213;p 0;x"));
    }

    [Fact]
    public void A_ban_under_a_permutation_that_moves_its_takes_off_the_true_sets_is_refused()
    {
        var verdict = Refused("is not true", OfTwoOfFour("b 0;b 1;p 1 0;x;u 1 3201;u 1 0312;p 0;x;u 0 1023;p 0;x"));
        Assert.Equal("u 1 3201", OfTwoOfFour("b 0;b 1;p 1 0;x;u 1 3201").Split('\n')[verdict.Line.Value - 1]);
    }

    [Fact]
    public void A_permutation_may_not_mix_the_parts()
    {
        var problem = Points("ground A = 1, B = 2", "forall S, T in F: S = T\nmaximize count(S in F)");
        Refused("not in the tree's group", Text(problem, new Claim(Values(1, 0, 0)), "", "tree a;" + TriangleByBranch));
    }

    [Fact]
    public void Format_1_may_branch_on_the_first_family_only()
    {
        var problem = Points("ground 2", "int z in 0..1\ncount(S in F) > z + 2");
        var text = Text(problem, new Claim(null), "", "tree a;b 2;p 1;x;p 1;x");
        Accepted(text);
        Refused("not of the first family", text.With("certificate 2\ncompiler 2", "certificate 1"));
    }

    [Fact]
    public void A_slack_beyond_64_bits_is_still_exact()
    {
        var problem = Points("ground 1", "int y in 0..1000000\nint z in 0..1000000\ny < z\nz <= y");
        const long Huge = 1L << 62;
        Refused("not refuted", Text(problem, new Claim(null), "", $"tree a;s {Huge} 1;x"));
        Accepted(Text(problem, new Claim(null), "", $"tree a;g 1 1000000;s {Huge} 1;x;s 1 1 1 1;x"));
    }

    [Fact]
    public void Below_a_refuted_node_conditions_are_waived_but_the_form_is_not()
    {
        Accepted(OfTwoOfFour("s 1 0 1 1;b 0;b 1;x;u 1 3201;k 1 2 3;s;x;x"));
        Refused("not a ban", OfTwoOfFour("s 1 0 1 1;b 0;u 0 0123;x;x"));
    }

    [Theory]
    [InlineData("k 1 0 1 2 3;s 1 0;x", "no row stops")]
    [InlineData("b 0;k 1 1 2 3;s 1 0;x;k 1 1 2 3;s 1 0;x", "no row stops")]
    [InlineData("k 1 !0 !1;s;x", "no row stops")]
    [InlineData("k 1 0 0;s;x", "twice")]
    [InlineData("k 1 0 !0;s;x", "twice")]
    [InlineData("k -1 0;s;x", "negative")]
    [InlineData("k 1 0;p 1;x", "may follow 'k'")]
    [InlineData("k 1 0;x", "may follow 'k'")]
    public void A_faulty_clique_is_refused(string tree, string cause) => Refused(cause, OfTwoOfFour(tree));

    [Fact]
    public void A_clique_may_rest_on_the_nodes_bounds() => Accepted(OfTwoOfFour("b 0;k 1 1 2 3;s 1 0;x;u 0 1023;p 0;x"));

    [Fact]
    public void A_clique_may_not_hold_a_general_integer() =>
        Refused(
            "not a 0/1", Text(Points("ground 1", "int z in 0..5\ncount(S in F) <= z"), new Claim(null), "", "tree a;k 1 1;s;x"));

    [Fact]
    public void A_very_deep_tree_needs_no_recursion()
    {
        const int Depth = 200_000;
        var tree = string.Concat(Enumerable.Repeat("l 0 1;", Depth)) + "k 1 0 1 2;s 1 0;x"
            + string.Concat(Enumerable.Repeat(";x", Depth));
        Assert.Equal(Depth + 1, Accepted(OfTriangle(tree)).Leaves);
    }

    [Fact]
    public void A_leaf_on_a_solvers_word_is_counted_and_never_certified()
    {
        var verdict = Check(OfTriangle("b 0;w t -;w b -"));
        Assert.Equal((VerdictStatus.Optimal, false, 2), (verdict.Status, verdict.Certified, verdict.TrustedLeaves));
        Assert.Contains("2 leaves", Assert.Single(verdict.Assumptions));
    }

    [Fact]
    public void A_deferred_leaf_leaves_the_claim_unfinished()
    {
        var verdict = Check(OfTriangle("b 0;p 1 2 3 0;x;e leaf-b -"));
        Assert.Equal((VerdictStatus.Unfinished, false, 1), (verdict.Status, verdict.Certified, verdict.DeferredLeaves));
    }

    [Theory]
    [InlineData("v ../other -", "letters, digits and hyphens")]
    [InlineData("v absent -", "proof is missing")]
    [InlineData("d leaf - -3", "stronger than the tree's")]
    [InlineData("g 0 1;e leaf 1;w b -", "no ordinary split above")]
    [InlineData("b !0;e leaf -;w b -", "absence of a set")]
    public void A_faulty_black_box_leaf_is_refused(string tree, string cause) => Refused(cause, OfTriangle(tree));
}
