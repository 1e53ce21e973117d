using Symbreak.Problems;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

/// <summary>The fine points of docs/certificate-format.md. Each holds in every format, and has since the first.</summary>
public class SpellingTests
{
    private const string Most = "9223372036854775807";
    private const string Refutes = "k 1 0 1 2;s 1 0;x";

    private static readonly string Valid = OfTriangle(TriangleByBranch);

    [Theory]
    [InlineData("s 1 0 1 0 1 1 1 1 1 1;x")]
    [InlineData("s 0 0 0 1;" + Refutes)]
    [InlineData("p;s;" + Refutes)]
    [InlineData("k 5;s;" + Refutes)]
    [InlineData("k 2 0 1 2;k 1;s 2 0;x")]
    [InlineData("b 00;p 01 0000000000000000002 3 0;x;u 00 102;u 0 201;p 0;x")]
    [InlineData("l 0 -0;p 0 1 2 3;x;p 1 2 3 0;x")]
    [InlineData("g 0 " + Most + ";x;" + Refutes)]
    [InlineData("l 0 9223372036854775806;" + Refutes + ";x")]
    [InlineData("l 0 -" + Most + ";x;" + Refutes)]
    [InlineData("g 0 -" + Most + ";" + Refutes + ";x")]
    [InlineData("s 4611686018427387904 0;" + Refutes)]
    public void These_trees_are_valid(string tree) => InEachFormat(OfTriangle(tree), cause: null);

    [Theory]
    [InlineData("k 1 0 1 2;k 1;s 1 0;x", "not refuted")]
    [InlineData("k;s;" + Refutes, "another word")]
    [InlineData("s 1;" + Refutes, "another word")]
    [InlineData("p ;" + Refutes, "expected a number")]
    [InlineData(";" + Refutes, "expected a step")]
    [InlineData("p 00000000000000000001;" + Refutes, "overflows")]
    [InlineData("p -0;" + Refutes, "negative")]
    [InlineData("s -0 0;" + Refutes, "negative")]
    [InlineData("p +1;" + Refutes, "expected a number")]
    [InlineData("l 0 " + Most + ";" + Refutes + ";x", "overflows")]
    [InlineData("l 0 -9223372036854775808;x;" + Refutes, "overflows")]
    [InlineData("k 1 0 1 2;s 1 0;s " + Most + " 1 1 0;x", "overflows")]
    [InlineData("k 1 0 1 2;s 1 0;l 0 " + Most + ";x;x", "overflows")]
    [InlineData("k " + Most + " 0;k 1 0;k 1 !0;s;" + Refutes, "overflows")]
    [InlineData("k 1 0 1 2;s 1 0;v absent -", "proof is missing")]
    public void These_trees_are_invalid(string tree, string cause) => InEachFormat(OfTriangle(tree), cause);

    [Theory]
    [InlineData("witness 0 1", "witness 2 0 0 1 1 -0", null)]
    [InlineData("witness 0 1", "witness 0 0 0 1", null)]
    [InlineData("witness 0 1", "witness 0 1 0 0", "two values")]
    [InlineData("witness 0 1", "witness 0 1 0 1", "two values")]
    [InlineData("optimal 1", "optimal 01", "does not go with its witness")]
    [InlineData("maximize 0 1 0", "maximize -0 01 00", null)]
    [InlineData("row 1 1 1 1 2\n", "row 1 1 1 1 2\nrow 1 1 1 1 2\n", null)]
    [InlineData("\nsource \n", "\nsource\n", "another word")]
    public void The_header_is_read_so(string before, string after, string cause) =>
        InEachFormat(Valid.With(before, after), cause);

    [Theory]
    [InlineData("lemma 3 : 1 1 0 1 1 1 2;" + Refutes, null)]
    [InlineData("lemma 3 : 0;p 0;x", null)]
    [InlineData("lemma 2 1 : 1 1 0 1 1 0 2;s 1 0 1 1;x", "no coefficient may be 0")]
    [InlineData("lemma 2 1 : 1 1 1 1 0;s 1 0 1 1;x", "must rise")]
    public void A_lemmas_row_is_written_as_the_models_are(string lemma, string cause) =>
        InEachFormat(OfTriangle(TriangleByBranch, lemma), cause);

    [Theory]
    [InlineData("a1234567890")]
    [InlineData("A1234567890")]
    public void Hexadecimal_digits_have_either_case(string permutation)
    {
        var problem = Points("ground 11", "count(S in F) >= 11\ncount(S in F) <= 10");
        InEachFormat(Text(problem, new Claim(null), "", $"tree a;b 0;p 1 2;x;u 0 {permutation};p 1 2;x"), cause: null);
    }

    [Theory]
    [InlineData(null, "tree a;o", "piece a a 0;o", "piece a a 0;" + Refutes)]
    [InlineData(null, "tree a;b 0;o;o", "piece a a 1;" + Refutes, "piece b a 0;" + Refutes)]
    [InlineData(null, "tree a;b 0;o;o", "piece a a 0;o", "piece b a 1;" + Refutes, "piece c a 0;" + Refutes)]
    [InlineData("still has open leaves", "tree a;b 0;o;o", "piece a a 1;o", "piece b a 0;" + Refutes, "piece c a 0;" + Refutes)]
    public void A_name_may_be_used_again_if_no_two_open_leaves_clash(string cause, params string[] pieces) =>
        InEachFormat(Text(Triangle, new Claim(Values(1, 0, 0)), "", pieces), cause);

    [Fact]
    public void Format_1_means_compiler_1_and_has_no_options()
    {
        Assert.Equal(ProblemSource.CurrentCompiler, Accepted(Valid).Problem.Source.Compiler);
        Assert.Equal(1, Accepted(InFormat1(Valid)).Problem.Source.Compiler);
        Assert.Equal(1, Accepted(Valid.With("compiler 2", "compiler 1")).Problem.Source.Compiler);
        Refused("expected the problem's name", InFormat1(Valid).With("\nname ", "\noption all-integers\nname "));
        Refused("'compiler'", Valid.With("compiler 2\n", ""));
        Refused("no compiler 0", Valid.With("compiler 2", "compiler 0"));
    }

    [Theory]
    [InlineData("certificate 2\n", "certificate 3\nwhatever\n")]
    [InlineData("compiler 2\n", "compiler 4294967298\nwhatever\n")]
    public void A_later_format_or_compiler_is_not_judged(string before, string after) =>
        Assert.Equal(Refusal.Newer, Refused("this release knows", Valid.With(before, after)).Refusal);

    private static string InFormat1(string text) => text.With("certificate 2\ncompiler 2\n", "certificate 1\n");

    private static void InEachFormat(string text, string cause)
    {
        foreach (var spelling in new[] { text, InFormat1(text) })
            _ = cause is null ? Accepted(spelling) : Refused(cause, spelling);
    }
}
