using Symbreak.Problems;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

/// <summary>The triangle has rows 1 to 3, so the first learnt row is 4.</summary>
public class LearntRowTests
{
    private const string NotTheFirst = "r 0;p 1 2 3 0;q";

    [Theory]
    [InlineData(NotTheFirst + ";p 4 0 1 2 3;x", 1)]
    [InlineData(NotTheFirst + ";r !0;p 0 1 2 3;q;p 4 5;x", 1)]
    [InlineData("r 0;k 1 0 1 2;s 1 0;q;p 4 0 1 2 3;x", 1)]
    [InlineData(NotTheFirst + ";g 0 1;p 4;x;p 0 1 2 3;x", 3)]
    [InlineData(NotTheFirst + ";b 0;p 4;x;r 1;c 0 0;q;p 5 0;x", 3)]
    [InlineData("g 0 1;r;p 1 2 3 0;q;p 4;x;r !0 !1;p 0;q;p 4 1 2 3 0;x", 3)]
    public void A_learnt_row_holds_in_the_subtree_of_its_node(string tree, long nodes) =>
        Assert.Equal(nodes, Accepted(OfTriangle(tree)).Nodes);

    [Theory]
    [InlineData("r 0;p 1;q;p 4 0 1 2 3;x", "not refuted")]
    [InlineData("r;q;p 4;x", "not refuted")]
    [InlineData(NotTheFirst + ";x", "not refuted")]
    [InlineData("r 0;p 4;q;x", "no row 4")]
    [InlineData("g 0 1;r;p 1 2 3 0;q;p 4;x;p 4;x", "no row 4")]
    [InlineData(NotTheFirst + ";s 1 4;x", "past the last")]
    [InlineData("r 0;p 1 2 3 0;x", "end the supposition")]
    [InlineData("r 0;r 1;p 1 2 3;q;q;x", "end the supposition")]
    [InlineData("r 0;b 1;x;x;q;x", "end the supposition")]
    [InlineData("r 0;k 1 0 1 2;q;x", "may follow 'k'")]
    [InlineData("r 0 !0;q;x", "do not rise")]
    [InlineData("r 1 0;p 1 2 3;q;x", "do not rise")]
    [InlineData("r 3;q;x", "no variable 3")]
    [InlineData("r 0;c 0;q;x", "not a ban")]
    public void A_faulty_derivation_is_refused(string tree, string cause) => Refused(cause, OfTriangle(tree));

    [Fact]
    public void A_learnt_row_ends_with_its_piece()
    {
        var claim = new Claim(Values(1, 0, 0));
        Accepted(Text(Triangle, claim, "", $"tree a;{NotTheFirst};p 4;o", "piece b a 0;p 0 1 2 3;x"));
        Refused("no row 4", Text(Triangle, claim, "", $"tree a;{NotTheFirst};o", "piece b a 0;p 4 0 1 2 3;x"));
    }

    [Fact]
    public void Only_a_variable_within_0_and_1_may_be_supposed()
    {
        var problem = Problem.Parse("int z in 0..5\nz >= 2\n");
        Refused("not a 0/1 variable", Text(problem, new Claim(null), "", "tree a;r 0;p 1;q;p 2 1;x"));
    }

    [Fact]
    public void Format_1_has_no_learnt_rows() => Refused(
        "expected a step, a fork or a leaf",
        OfTriangle(NotTheFirst + ";p 4 0 1 2 3;x").With("certificate 2\ncompiler 2", "certificate 1"));
}
