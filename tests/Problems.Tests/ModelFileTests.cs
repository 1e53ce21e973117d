using Symbreak.Problems.Models;

namespace Symbreak.Problems.Tests;

public class ModelFileTests
{
    private static readonly string Graph = FuzzTests.Sample("triangle-free.lp");
    private static readonly string Points = FuzzTests.Sample("two-points.mps");

    [Fact]
    public void An_LP_file_is_scaled_exactly_and_its_other_variables_move_with_their_indices()
    {
        var problem = Compile(ProblemKind.Lp, Graph);
        var rows = ModelChecks.RowTexts(problem.Model);
        Assert.Contains("y_1_2 + y_1_4 + y_2_4 <= 2", rows);
        Assert.Equal(4 + 8 + 4, rows.Count);
        ModelChecks.AssertInvariant(problem.Model);
        Assert.Equal(new Evaluation(true, 7), problem.Evaluate(new Solution([1, 1, 0, 0, 1, 1, 2, 2, 2, 2, 2])));
        Assert.False(problem.Evaluate(new Solution([1, 1, 0, 1, 0, 0, 2, 2, 2, 2, 0])).Satisfied);
    }

    [Fact]
    public void An_MPS_file_has_ranges_a_sense_and_a_constant()
    {
        var model = Compile(ProblemKind.Mps, Points).Model;
        string[] rows =
            ["y_1 + y_2 + y_3 <= 2", "- y_1 - y_2 - y_3 <= -1", "y_1 + y_2 + y_3 - 2 bonus <= 1", "- y_1 - y_2 - y_3 + 2 bonus <= 0"];
        Assert.Equal(rows, ModelChecks.RowTexts(model));
        Assert.Equal((true, 9), (model.Objective.Maximize, model.Objective.ValueAt([1, 1, 0, 1])));
    }

    [Theory]
    [InlineData("y_0 y_1 y_2")]
    [InlineData("y[1] y[2] y[3]")]
    [InlineData("y_(0,_1) y_(0,_2) y_(1,_2) y_()")]
    [InlineData("y y_1 y_2 y_3 arc_1_2 arc_2_1 arc_1_3 arc_3_1 arc_2_3 arc_3_2")]
    [InlineData("y_empty y_2_1 y_1_3 y_3_2 colour_7 slack_1")]
    public void Names_in_the_usual_styles_are_understood(string names)
    {
        var model = Compile(ProblemKind.Lp, $"max\n{names.Replace(" ", " + ")}\nst\nbin\n{names}\nend").Model;
        Assert.Equal(3, model.Ground.Size);
        Assert.All(
            model.Variables.Where(variable => variable.Symbol == "arc"), variable => Assert.Equal(2, variable.Index.Length));
        ModelChecks.AssertInvariant(model);
    }

    [Theory]
    [InlineData("Bounds", " order: y_1_2 - y_1_3 >= 0\nBounds", 18, "turns row 'order' into '- y_1_2 + y_2_3 <= 0'")]
    [InlineData("Bounds", " first: y_1_2 >= 1\nBounds", 18, "because of row 'first'")]
    [InlineData("y_2_3 <= 2", "y_2_3 <= 1", 5, "row 't123'")]
    [InlineData("d_1 <= 3", "d_1 <= 2", 10, "'d_1' into 'd_2', which has other bounds")]
    [InlineData("2 y_3_4", "3 y_3_4", 3, "objective")]
    [InlineData("y_3_4", "w", 3, "y_3_4, which the model lacks")]
    [InlineData("y_3_4", "y_3_17", 3, "limit is 16")]
    [InlineData("d_4 top\n", "d_4\n", 3, "'top' is continuous")]
    [InlineData(" top <= 3", " top free", 3, "'top' is unbounded")]
    [InlineData("- top + 1\n", "- 0.5 top\n", 3, "not whole")]
    [InlineData("1.25", "1.3333333333333333", 6, "12 decimals")]
    [InlineData("1.25", "1,25", 6, "Decimals take a point")]
    [InlineData("1.25", "2 top", 6, "one number")]
    [InlineData("t123: y_1_2", "t123: [ y_1_2 * y_1_3 ]", 5, "linear")]
    [InlineData("End", "SOS\n s1: S1:: d_1:1 d_2:2\nEnd", 29, "SOS is not supported")]
    [InlineData("End\n", "", 28, "cut off")]
    public void A_faulty_LP_file_is_refused_at_its_line(string written, string changed, int line, string explanation)
    {
        var error = Assert.Throws<ProblemException>(() => Compile(ProblemKind.Lp, Graph.Replace(written, changed)));
        Assert.Contains(explanation, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("y_3       link               0.5", "y_3       link               1.5", 8, "row 'link'")]
    [InlineData("y_2       link", "y_2       lnik", 14, "Did you mean 'link'?")]
    [InlineData(" UP bound     y_3", " SC bound     y_3", 26, "not supported")]
    [InlineData("ENDATA", "QUADOBJ\n y_1 y_2 1\nENDATA", 28, "not supported")]
    [InlineData("ENDATA", "", 27, "cut off")]
    public void A_faulty_MPS_file_is_refused_at_its_line(string written, string changed, int line, string explanation)
    {
        var error = Assert.Throws<ProblemException>(() => Compile(ProblemKind.Mps, Points.Replace(written, changed)));
        Assert.Contains(explanation, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void The_family_must_be_named_when_several_prefixes_could_be_it()
    {
        var source = new ProblemSource(ProblemKind.Lp, "model", Graph);
        Assert.Contains("y, d", Assert.Throws<ProblemException>(() => Problem.Compile(source)).Suggestion);
        Assert.Contains("y, d", Assert.Throws<ProblemException>(() => Problem.Compile(source with { Family = "x" })).Suggestion);
    }

    [Fact]
    public void A_CNF_with_a_map_lists_its_invariance_as_an_assumption()
    {
        var problem = Cnf("# points\nground 2\nset 3 1  # the first\nset 1 2\n");
        Assert.Contains("invariant", Assert.Single(problem.Assumptions));
        Assert.Equal("{{1}}", problem.Model.FamilyIn(new Solution([0, 1, 1]), "F").ToString());
        Assert.True(problem.Evaluate(new Solution([0, 1, 1])).Satisfied);
        Assert.False(problem.Evaluate(new Solution([1, 1, 1])).Satisfied);
    }

    [Theory]
    [InlineData(null, "needs a map")]
    [InlineData("ground 2\nset 1 1", "not its relabelling {2}")]
    [InlineData("ground 2\nset 1 1\nset 1 2", "already in the map")]
    [InlineData("ground 2\nset 4 1", "no variable 4")]
    [InlineData("ground 2\nset 1 3", "from 1 to 2")]
    [InlineData("ground 17", "limit of 16")]
    public void A_faulty_map_is_refused(string map, string explanation) =>
        Assert.Contains(explanation, Assert.Throws<ProblemException>(() => Cnf(map)).Cause);

    private static Problem Cnf(string map) =>
        Problem.Compile(new ProblemSource(ProblemKind.Cnf, "model", "p cnf 3 2\n-1 -3 0\n2 0\n") { Map = map });

    private static Problem Compile(ProblemKind kind, string text) =>
        Problem.Compile(new ProblemSource(kind, "model", text) { Family = "y" });
}
