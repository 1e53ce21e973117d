using Symbreak.Problems.Models;

namespace Symbreak.Problems.Tests;

public class FamilyNameTests
{
    private const string Pairs = "{1,2} {1,3} {2,3}";

    [Theory]
    [InlineData("y_0 y_1 y_2", "{1} {2} {3}")]
    [InlineData("y[1] y[2] y[3] y", "{1} {2} {3} {}")]
    [InlineData("y_(0,_1) y_(0,_2) y_(1,_2) y_()", Pairs + " {}")]
    [InlineData("y_(1,) y_(2,) y_(3,)", "{1} {2} {3}")]
    [InlineData("y({1,_2}) y({1,_3}) y({2,_3}) y({})", Pairs + " {}")]
    [InlineData("y[frozenset({1,_2})] y[frozenset({1,_3})] y[frozenset({2,_3})] y[frozenset()]", Pairs + " {}")]
    [InlineData("y_1_ y_2_ y_3_", "{1} {2} {3}")]
    [InlineData("y__1,_2__ y__1,_3__ y__2,_3__ y_Int64___", Pairs + " {}")]
    [InlineData("y_Set(_2,_1_)_ y_Set(_3,_1_)_ y_Set(_2,_3_)_ y_Set{Int64}()_", Pairs + " {}")]
    [InlineData("y[1][2] y[1][3] y[2][3]", Pairs)]
    [InlineData("y#1#2 y#1#3 y#2#3", Pairs)]
    [InlineData("y_(np.int64(1),_np.int64(2)) y_(np.int64(1),_np.int64(3)) y_(np.int64(2),_np.int64(3))", Pairs)]
    [InlineData("y_1_1_0 y_1_0_1 y_0_1_1 y_0_0_0", Pairs + " {}")]
    [InlineData("y_110 y_101 y_011", Pairs)]
    [InlineData("y_12 y_13 y_23 y_0", Pairs + " {}")]
    [InlineData("y12 y13 y23", Pairs)]
    [InlineData("y_1_2 y_1_3 y_2_3 y_0", Pairs + " {}")]
    [InlineData("y_3 y_5 y_6 y_0", Pairs + " {}")]
    [InlineData("y_a_b y_a_c y_b_c y_empty", Pairs + " {}")]
    [InlineData("y_('a',_'b') y_('a',_'c') y_('b',_'c')", Pairs)]
    [InlineData("y_ab y_ac y_bc", Pairs)]
    [InlineData("y[v1,v2] y[v1,v3] y[v2,v3]", Pairs)]
    [InlineData("in_f_1_2 in_f_1_3 in_f_2_3 in_f_empty", Pairs + " {}")]
    public void Each_spelling_gives_its_sets(string names, string sets)
    {
        var model = Counting(names).Model;
        Assert.Equal(sets, string.Join(' ', model.Variables.Select(variable => variable.Index.Single())));
        Assert.Equal(6, model.Ground.GroupOrder);
    }

    [Theory]
    [InlineData("x1 x2 x3", null)]
    [InlineData("y#0 y#1 y#2", null)]
    [InlineData("use_red use_blue", null)]
    [InlineData("a b slack_1", null)]
    [InlineData("y_1 y_2 y_3 y_1x2", null)]
    [InlineData("y_1_2 y_2_1", "distinct sets")]
    [InlineData("y_1_65 y_2_65", "limit of 64")]
    [InlineData("y_1_2 y_1_3", "the set {2,3}, which has no variable")]
    public void Names_that_give_no_family_leave_each_column_a_number(string names, string warning)
    {
        var problem = Counting(names);
        Assert.Empty(problem.Model.Families);
        Assert.NotNull(problem.WhyNoClasses);
        Assert.Equal(warning is null ? 0 : 1, problem.Warnings.Count);
        Assert.All(problem.Warnings, line => Assert.Contains(warning, line));
        var first = new Solution([.. problem.Model.Variables.Select((_, v) => v == 0 ? 1L : 0)]);
        Assert.Equal([names.Split(' ')[0]], problem.NumbersIn(first).Keys);
    }

    [Theory]
    [InlineData("y_1 y_2 y_3 arc_1_2 arc_2_1 arc_1_3 arc_3_1 arc_2_3 arc_3_2", 2)]
    [InlineData("y_3 y_5 y_6 d_0 d_1 d_2", 1)]
    [InlineData("y_empty y_2_1 y_1_3 y_3_2 colour_7 y_max", 0)]
    public void Other_variables_move_with_their_indices_and_are_shown_by_name(string names, int length)
    {
        var problem = Counting(names, "y");
        Assert.Equal((6, length), (problem.Model.Ground.GroupOrder, problem.Model.Variables[^1].Index.Length));
        ModelChecks.AssertInvariant(problem.Model);
        Assert.Contains(names.Split(' ')[^1], problem.NumbersIn(new Solution([.. problem.Model.Variables.Select(_ => 1L)])).Keys);
    }

    [Theory]
    [InlineData("y_a_b y_a_c y_b_c d_c d_b d_a")]
    [InlineData("y_1_2 y_1_3 y_2_3 d3 d2 d1")]
    public void Words_and_serial_numbers_move_where_the_rows_need_it(string names)
    {
        var all = names.Split(' ');
        var rows = string.Concat(all[..3].Zip(all[3..], (edge, opposite) => $" {edge} + {opposite} <= 1\n"));
        var model = Problem.Compile(new ProblemSource(ProblemKind.Lp, "model", $"max\nst\n{rows}bin\n {names}\nend")).Model;
        Assert.Equal(("y", 6), (model.Families.Single(), model.Ground.GroupOrder));
        ModelChecks.AssertInvariant(model);
    }

    [Fact]
    public void Variables_whose_numbers_only_look_like_elements_stay_put()
    {
        const string Text = "max\n y_1 + y_2 + y_3 + w_1 + 2 w_2 + 3 w_3\nst\nbin\n y_1 y_2 y_3 w_1 w_2 w_3\nend";
        var problem = Problem.Compile(new ProblemSource(ProblemKind.Lp, "model", Text) { Family = "y" });
        Assert.Equal((6, 0), (problem.Model.Ground.GroupOrder, problem.Warnings.Count));
    }

    [Fact]
    public void A_guess_among_several_prefixes_serves_to_solve_but_not_to_count()
    {
        var problem = Counting("y_1 y_2 y_3 w_1 w_2 w_3");
        Assert.Equal("y", problem.Source.Family);
        Assert.Contains("y, w", Assert.Single(problem.Warnings));
        Assert.Contains("--family", problem.WhyNoClasses);
        Assert.Contains("y, w", Assert.Throws<ProblemException>(() => Counting("y_1 y_2 w_1 w_2", "x")).Suggestion);
    }

    private static Problem Counting(string names, string family = null) => Problem.Compile(
        new ProblemSource(ProblemKind.Lp, "model", $"max\n{names.Replace(" ", " + ")}\nst\nbin\n{names}\nend")
        { Family = family });
}
