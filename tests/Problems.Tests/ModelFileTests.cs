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
    [InlineData("Bounds", " order: y_1_2 - y_1_3 >= 0\nBounds", 18, "turns row 'order' into '- y_1_2 + y_2_3 <= 0'")]
    [InlineData("Bounds", " first: y_1_2 >= 1\nBounds", 18, "because of row 'first'")]
    [InlineData("y_2_3 <= 2", "y_2_3 <= 1", 5, "row 't123'")]
    [InlineData("d_1 <= 3", "d_1 <= 2", 10, "'d_1' into 'd_2', which has other bounds")]
    [InlineData("2 y_3_4", "3 y_3_4", 3, "objective")]
    [InlineData("y_3_4", "w", 3, "the set {3,4}, which has no variable")]
    [InlineData("y_3_4", "y_3_65", 3, "limit of 64")]
    public void A_file_that_is_not_invariant_loses_its_symmetry_with_a_warning(
        string written, string changed, int line, string explanation)
    {
        var problem = Compile(ProblemKind.Lp, Graph.Replace(written, changed));
        Assert.Equal(1, problem.Model.Ground.GroupOrder);
        Assert.StartsWith($"model:{line}: ", Assert.Single(problem.Warnings));
        Assert.Contains(explanation, problem.Warnings[0]);
        Assert.Contains(explanation, problem.WhyNoClasses);
    }

    [Theory]
    [InlineData("d_4 top\n", "d_4\n", 3, "'top' is continuous")]
    [InlineData(" top <= 3", " top <= -3", 3, "'top' has no whole value")]
    [InlineData("- top + 1\n", "- 0.5 top\n", 3, "not whole")]
    [InlineData("1.25", "1e-41", 6, "40 decimals")]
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
    [InlineData("RANGES", "RHS\n rhs some 2\nRANGES", 22, "already gives row 'some' the value 1")]
    [InlineData("y_3       link", "y_3       some", 16, "already has a coefficient")]
    [InlineData("bonus     gain", "y_1       gain", 18, "inside and outside")]
    [InlineData("NAME ", "*SENSE:Minimize\nNAME ", 5, "sense is already declared")]
    [InlineData("ENDATA", " BV bound bonus\nENDATA", 27, "declared binary")]
    [InlineData("ENDATA", " UP bound y_2 2\nENDATA", 28, "already has the upper bound 1")]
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
    public void A_second_objective_gets_a_warning_unless_the_file_chooses()
    {
        var twice = Points.Replace(" N  gain", " N  other\n N  gain");
        Assert.Contains("The objective is row 'other'", Assert.Single(Compile(ProblemKind.Mps, twice).Warnings));
        var chosen = Compile(ProblemKind.Mps, twice.Replace("ROWS", "OBJNAME gain\nROWS"));
        Assert.Equal((0, 4), (chosen.Warnings.Count, chosen.Model.Objective.Constant));
    }

    [Theory]
    [InlineData("1 2 0", 2, false, null)]
    [InlineData("1 3 0 2 3 0", 2, false, null)]
    [InlineData("1 3 0 2 -3 0", 2, true, null)]
    [InlineData("1 3 0 -2 1 0", 1, false, "clause 2, '-2 1 0'")]
    [InlineData("1 3 0 -2 0", 1, false, "clause 2, '-2 0'")]
    public void A_CNF_is_assumed_invariant_only_where_helpers_hide_it(
        string clauses, int symmetries, bool isAssumed, string warning)
    {
        var text = $"p cnf 3 {clauses.Count(letter => letter == '0')}\n{clauses}\n";
        var source = new ProblemSource(ProblemKind.Cnf, "model", text) { Map = "ground 2\nset 1 1\nset 2 2" };
        var problem = Problem.Compile(source);
        Assert.Equal((symmetries, isAssumed), (problem.Model.Ground.GroupOrder, problem.IsInvarianceAssumed));
        Assert.Equal((isAssumed ? 1 : 0, warning is null ? 0 : 1), (problem.Assumptions.Count, problem.Warnings.Count));
        Assert.All(problem.Warnings, line => Assert.Contains(warning, line));
        Assert.True(Problem.Compile(source with { Compiler = 1 }) is { IsInvarianceAssumed: true, Model.Ground.GroupOrder: 2 });
    }

    [Theory]
    [InlineData(null, "needs a map", 0)]
    [InlineData("ground 2\nset 1 1", "not its relabelling {2}", 1)]
    [InlineData("ground 65", "limit of 64", 0)]
    public void A_CNF_whose_map_gives_no_symmetry_is_solved_without(string map, string explanation, int families)
    {
        var problem = Cnf(map);
        Assert.Equal((1, families), (problem.Model.Ground.GroupOrder, problem.Model.Families.Length));
        Assert.Contains(explanation, problem.WhyNoClasses);
    }

    [Fact]
    public void A_CNF_is_evaluated_by_its_clauses_and_shown_by_its_map()
    {
        var problem = Cnf("# points\nground 2\nset 3 1  # the first\nset 1 2\n");
        Assert.Equal("{{1}}", problem.Model.FamilyIn(new Solution([0, 1, 1]), "F").ToString());
        Assert.True(problem.Evaluate(new Solution([0, 1, 1])).Satisfied);
        Assert.False(problem.Evaluate(new Solution([1, 1, 1])).Satisfied);
    }

    [Theory]
    [InlineData("set 1 1", "'ground 7'")]
    [InlineData("ground 2\nset 1 1\nset 1 2", "already in the map")]
    [InlineData("ground 2\nset 4 1", "no variable 4")]
    [InlineData("ground 2\nset 1 3", "from 1 to 2")]
    public void A_faulty_map_is_refused(string map, string explanation) =>
        Assert.Contains(explanation, Assert.Throws<ProblemException>(() => Cnf(map)).Cause);

    private static Problem Cnf(string map) =>
        Problem.Compile(new ProblemSource(ProblemKind.Cnf, "model", "p cnf 3 2\n-1 -3 0\n2 0\n") { Map = map });

    private static Problem Compile(ProblemKind kind, string text) =>
        Problem.Compile(new ProblemSource(kind, "model", text) { Family = "y" });
}
