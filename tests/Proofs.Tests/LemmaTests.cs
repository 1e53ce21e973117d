using Symbreak.Problems;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

public class LemmaTests
{
    private const string AtMostOne = "lemma 3 : 1 1 0 1 1 1 2;";

    [Fact]
    public void A_lemmas_row_follows_the_models() => Accepted(OfTriangle("s 1 0 1 4;x", AtMostOne + TriangleByBranch));

    [Fact]
    public void An_orbit_is_numbered_in_the_order_that_the_generators_reach_it()
    {
        // 2x₀ + x₁ + x₂ ≤ 2, then its image under the swap, then that image's under the cycle.
        const string Lemma = "lemma 1 2 : 2 2 0 1 1 1 2;b 0;p 1 2 3 0;x;p 0;x";
        Accepted(OfTriangle("g 0 1;p 4 0;x;g 1 1;p 5 0;x;p 0;x", Lemma));
        Accepted(OfTriangle("g 2 1;p 6 0;x;p 0 1 2 3;x", Lemma));
        Refused("no row 7", OfTriangle("p 7;x", Lemma));
    }

    [Fact]
    public void A_later_lemma_and_a_clique_may_rest_on_an_earlier_lemma() =>
        Accepted(OfTriangle("k 1 0 1 2;s 1 0;x", AtMostOne + "k 1 0 1 2;s 1 0;x;lemma 3 : 3 2 0 2 1 2 2;s 1 0 2 4;x"));

    [Theory]
    [InlineData("lemma 3 : 0 1 0;b 1;p 0 1 2 3;x;u 0 102;p 0;x", "not invariant under the lemma's group")]
    [InlineData("lemma 1 2 : 0 1 0;b 1;p 0 1 2 3;x;u 0 102;p 0;x", "not in the tree's group")]
    [InlineData("lemma 3 : 0 1 0 1 1 1 2;" + TriangleByBranch, "not refuted")]
    [InlineData(AtMostOne + "s 1 0 1 4;x", "past the last")]
    [InlineData(AtMostOne + "o", "may not have a leaf 'o'")]
    [InlineData(AtMostOne + "w", "may not have a leaf 'w'")]
    [InlineData(AtMostOne + "f 0 1", "may not have a leaf 'f'")]
    [InlineData(AtMostOne + "b 0;p 1 2 3 0;x", "both its children")]
    [InlineData("lemma 2 : 1 1 0 1 1;p 0 1;x", "do not refine")]
    [InlineData("lemma 0 3 : 1 1 0 1 1 1 2;" + TriangleByBranch, "do not refine")]
    [InlineData("lemma 2 1 : 1 1 1 1 0;p 0 1;x", "must rise")]
    public void A_faulty_lemma_is_refused(string lemmas, string cause) => Refused(cause, OfTriangle(TriangleByBranch, lemmas));

    [Fact]
    public void A_users_cnf_may_be_branched_on_under_its_assumption_but_has_no_lemmas()
    {
        var source = new ProblemSource(ProblemKind.Cnf, "own.cnf", "p cnf 3 4\n1 2 0\n-1 3 0\n-1 -3 0\n-2 1 0\n")
        {
            Map = "ground 2\nset 1 1\nset 2 2\n",
            Compiler = 1,
        };
        var problem = Problem.Compile(source);
        const string Tree = "tree a;b 0;p 1 2 3 4;x;u 0 10;p 1 2 3 4;x";
        Assert.Contains("invariant", Assert.Single(Accepted(Text(problem, new Claim(null), "", Tree)).Assumptions));
        Refused("invariance can be checked", Text(problem, new Claim(null), "lemma 1 1 : 0 1 0;p 0 1 2 3 4;x", Tree));
    }

    [Fact]
    public void A_lemmas_group_may_not_be_larger_than_the_problems()
    {
        var problem = Points("ground A = 1, B = 2", "forall S, T in F: S = T\nmaximize count(S in F)");
        Refused("do not refine", Text(problem, new Claim(Values(1, 0, 0)), AtMostOne + TriangleByBranch, "tree a;s 1 0 1 4;x"));
    }
}
