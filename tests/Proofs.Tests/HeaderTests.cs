using Symbreak.Problems;
using Symbreak.Tests.Support;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

public class HeaderTests
{
    private static readonly string Valid = OfTriangle(TriangleByBranch);

    [Theory]
    [InlineData("row 1 1 0 1 1\n", "row 0 1 0 1 1\n", "an image of row")]
    [InlineData("member 0 1 1 :", "member 0 0 1 :", "no image with the same bounds")]
    [InlineData("maximize 0 1 0 ", "maximize 0 2 0 ", "relabelling changes the objective")]
    [InlineData("member 0 1 2 :", "member 0 1 1 :", "name of an earlier one")]
    public void A_model_that_is_not_invariant_is_refused(string before, string after, string cause) =>
        Refused(cause, Valid.With(before, after));

    [Theory]
    [InlineData("\nrow 1 ", "\nrow 0 ", "rows")]
    [InlineData("member 0 1 ", "member 0 0 ", "variables")]
    [InlineData("\nmaximize 0", "\nminimize 0", "objective")]
    [InlineData("\nmaximize 0", "\nmaximize 7", "objective")]
    [InlineData("\nground 3", "\nground 1 2", "ground set")]
    [InlineData("source forall", "source # forall", "rows")]
    public void A_model_that_is_not_the_sources_is_refused(string before, string after, string part) =>
        Refused($"not what the source compiles to: they differ in the {part}", Valid.With(before, after));

    [Fact]
    public void The_example_in_the_formats_description_is_valid() =>
        Accepted(File.ReadAllText(Path.Combine(Repository.Root, "docs", "certificate-format.md")).Split("```\n")[1]);

    [Fact]
    public void The_order_of_the_rows_is_the_certificates_own() =>
        Accepted(Valid.With("row 1 1 0 1 1\n", "").With("\n.\nclaim", "\nrow 1 1 0 1 1\n.\nclaim"));

    [Fact]
    public void A_model_that_is_read_in_parts_keeps_its_rows_and_its_line_numbers()
    {
        const string Last = "row 1 1 1 1 2\n.\n";
        var repeats = string.Concat(Enumerable.Repeat("row 1 1 0 1 1\n", 20_000));
        Accepted(Valid.With(Last, repeats + Last));
        Refused("an image of row", Valid.With(Last, $"{repeats}row 0 1 0 1 1\n{repeats}{Last}"));
        Refused("starts with 'row'", Valid.With(Last, $"{repeats}denominator 2\n{repeats}{Last}"));
        Assert.Equal(
            Check(Valid.With("optimal 1", "optimal 2")).Line + 20_000,
            Check(Valid.With("optimal 1", "optimal 2").With(Last, repeats + Last)).Line);
    }

    [Theory]
    [InlineData("optimal 1\nwitness 0 1\n", "optimal 2\nwitness 0 1 1 1\n", "witness breaks the model")]
    [InlineData("optimal 1\nwitness 0 1\n", "optimal -1\nwitness 0 -1\n", "witness breaks the model")]
    [InlineData("optimal 1\n", "optimal 2\n", "does not go with its witness")]
    [InlineData("optimal 1\n", "feasible\n", "does not go with its witness")]
    [InlineData("witness 0 1\n", "", "does not go with its witness")]
    [InlineData("optimal 1\nwitness 0 1\n", "optimal 0\nwitness\n", "not refuted")]
    [InlineData("optimal 1\nwitness 0 1\n", "infeasible\n", "not refuted")]
    [InlineData("source ground", "source grond", "does not compile")]
    public void A_false_witness_or_claim_is_refused(string before, string after, string cause) =>
        Refused(cause, Valid.With(before, after));

    [Fact]
    public void A_witness_is_held_against_the_source_as_well_as_the_model()
    {
        var miscompiled = new Problem(Triangle.Source, Triangle.Model, _ => new Evaluation(false));
        Assert.Contains("does not satisfy the source", Check(Valid, new CheckOptions { Compiled = miscompiled }).Cause);
    }

    [Fact]
    public void A_witness_to_a_yes_no_question_needs_no_tree()
    {
        var verdict = Accepted(Text(Points("ground 2", "count(S in F) = 1"), new Claim(Values(0, 1)), ""));
        Assert.Equal((VerdictStatus.Feasible, null), (verdict.Status, verdict.Value));
        Assert.Equal<long>([0, 1], verdict.Witness.Values);
    }

    [Fact]
    public void The_source_comes_back_as_it_was_with_its_assumptions()
    {
        const string Source =
            "# ∀ .\r\n\nparam n = 1\nground n\nfamily F\ncount(S in F) >= 1\nassume \"none\": count(S in F) <= 0";
        var source = new ProblemSource(ProblemKind.Fam, "odd\n.\nname", Source)
        {
            Parameters = new Dictionary<string, long> { ["n"] = 2 },
        };
        var problem = Problem.Compile(source);
        var rows = string.Join(' ', Enumerable.Range(1, problem.Model.Rows.Count));
        var text = Text(problem, new Claim(null), "", $"tree a;p {rows} {rows};x");
        var verdict = Accepted(text);
        Assert.Equal((VerdictStatus.Infeasible, source), (verdict.Status, verdict.Problem.Source));
        Assert.Equal(["none"], verdict.Assumptions);
        Refused("not what the source compiles to", text.With("assumptions on", "assumptions off"));
    }
}
