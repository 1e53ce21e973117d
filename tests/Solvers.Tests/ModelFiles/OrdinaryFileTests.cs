using Symbreak.Problems;
using Symbreak.Problems.Formats;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Export;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests.ModelFiles;

/// <summary>Files as people have them, from the text to a checked certificate.</summary>
public class OrdinaryFileTests : ModelFileBench
{
    [Theory]
    [InlineData("int.lp", 9, 2, null)]
    [InlineData("rounded-sixths.lp", 5, 24, "1/6")]
    [InlineData("names-lost-family.lp", 2, 6, null)]
    [InlineData("sense-lost.mps", 0, 6, null)]
    [InlineData("ground-comment.lp", 4, 4, null)]
    [InlineData("strict-row.lp", 4, 24, "'<' is read as '<='")]
    [InlineData("names-indicator.lp", 4, 24, null)]
    [InlineData("names-frozenset.lp", 4, 24, null)]
    [InlineData("names-serial.lp", 4, 1, null)]
    [InlineData("names-jump.lp", 4, 24, null)]
    [InlineData("names-bitmask.lp", 4, 24, null)]
    [InlineData("helper-unbounded.lp", 2, 24, null)]
    [InlineData("helper-constant-row.lp", 4, 24, null)]
    [InlineData("marker-no-bounds.mps", 2, 6, "0/1")]
    [InlineData("keyword-variable.lp", 7, 24, "'bound' is read as the variable")]
    [InlineData("packed.mps", 2, 6, null)]
    public void A_file_has_its_optimum_its_symmetry_and_its_warning(string name, long optimum, long symmetries, string warning)
    {
        var problem = Problem.Load(Input(name));
        Assert.Equal((optimum, symmetries), (Solve(problem).Value, problem.Model.Ground.GroupOrder));
        Assert.Equal(warning is null ? 0 : 1, problem.Warnings.Count);
        Assert.All(problem.Warnings, line => Assert.Contains(warning, line));
        Assert.Equal(name != "sense-lost.mps", ObjectiveSense.IsMaximum(problem.Source));
    }

    [Theory]
    [InlineData("typo.lp", "Did you mean 'Generals'?")]
    [InlineData("helper-continuous.lp", "--integers")]
    [InlineData("wrong-ending.txt", ".fam, .lp, .mps and .cnf")]
    public void A_refusal_says_what_to_do(string name, string advice) =>
        Assert.Contains(advice, Assert.Throws<ProblemException>(() => Problem.Load(Input(name))).Suggestion);

    [Fact]
    public void The_options_read_fractions_and_integers()
    {
        var sixths = Problem.LoadWith(Input("rounded-sixths.lp"), new LoadOptions { ReadFractions = true });
        Assert.Equal((6, 0), (Solve(sixths).Value, sixths.Warnings.Count));
        Assert.Equal(2, Solve(Problem.LoadWith(Input("helper-continuous.lp"), new LoadOptions { AllIntegers = true })).Value);
    }

    [Theory]
    [InlineData("x + 2 Rgb = 3", "Rgb", "Generals\n x\n", 1)]
    [InlineData("0.25 x - Rgc = 0", "Rgc", "", 2)]
    [InlineData("0.25 x - ~r_1 = 0", "~r_1", "", 2)]
    public void Reading_all_as_integers_spares_the_slack_of_a_range_and_no_other(string row, string other, string rest, long most)
    {
        var text = $"Maximize\n x\nSubject To\n c: {row}\nBounds\n x <= 2\n {other} <= 5\n{rest}End\n";
        Assert.Equal(most, Solve(Problem.Compile(new ProblemSource(ProblemKind.Lp, "a.lp", text) { AllIntegers = true })).Value);
    }

    [Theory]
    [InlineData("names-lost-family.lp", 1, 3)]
    [InlineData("ground-comment.lp", 2, 3)]
    public void Classes_are_counted_under_the_files_own_symmetry(string name, long classes, long labelled)
    {
        var verdict = Solve(Problem.Load(Input(name)), enumerate: true);
        Assert.Equal((classes, labelled), (verdict.Classes, (long)verdict.Labelled));
    }

    [Fact]
    public void A_dummy_objective_asks_only_for_a_solution() =>
        Assert.Equal(VerdictStatus.Feasible, Solve(Problem.Load(Input("dummy-objective.lp"))).Status);

    [Fact]
    public void A_CNF_that_breaks_its_symmetry_is_solved_without_it_and_has_no_classes()
    {
        var problem = Problem.Load(Input("wlog-unit.cnf"));
        var verdict = Solve(problem);
        Assert.Equal((VerdictStatus.Feasible, 0), (verdict.Status, verdict.Assumptions.Count));
        Assert.Contains("clause 21", Assert.Single(problem.Warnings));
        var listing = new InMemoryRun(problem, new SearchEngine(problem.Model, new SearchSettings())).Verify(enumerate: true);
        Assert.Contains("no classes", listing.Cause);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_leaves_of_a_partition_claim_no_symmetry(bool asCnf)
    {
        var settings = new OracleSettings { Timeout = TimeSpan.FromMinutes(5), MaxDepth = 1, Partition = true };
        var run = Run(Problem.Load(Input("leaf-resolved.fam")), new Reluctant(new CpSatOracle(), 1), settings);
        File.WriteAllBytes(PathOf("certificate.gz"), run.Certify());
        PartitionWriter.Write(
            PathOf("certificate.gz"), PathOf("leaves"), asCnf ? LeafFormat.Cnf : LeafFormat.Lp, new CheckOptions());

        var leaf = Problem.Load(PathOf(asCnf ? "leaves/leaf-t.cnf" : "leaves/leaf-t.lp"));
        Assert.Equal((1, 0, VerdictStatus.Feasible), (leaf.Model.Ground.GroupOrder, leaf.Warnings.Count, Solve(leaf).Status));
    }

    [Fact]
    public void A_partition_of_format_1_still_verifies_and_its_leaf_is_solved_soundly()
    {
        Assert.Equal(VerdictStatus.Unfinished, Partition.Check(Stored("Format1", "partition"), new CheckOptions()).Status);
        Assert.Equal(VerdictStatus.Feasible, Solve(Problem.Load(Stored("Format1", "partition/leaf-t.cnf"))).Status);
    }

    [Theory]
    [InlineData("dummy-objective.gz", "Optimal", 0)]
    [InlineData("one-point.gz", "Feasible", 1)]
    [InlineData("names-lost-family.gz", "Invalid", 0)]
    [InlineData("int.gz", "Invalid", 0)]
    public void A_certificate_of_format_1_holds_unless_its_file_was_misread(string name, string status, int assumptions)
    {
        var verdict = Checker.Check(Stored("Format1", name));
        Assert.Equal((status, assumptions), (verdict.Status.ToString(), verdict.Assumptions.Count));
    }

    [SkippableFact]
    public void Black_boxes_solve_a_model_with_no_family()
    {
        var problem = Problem.Load(Input("names-serial.lp"));
        Assert.Equal(4, Run(problem, new CpSatOracle(), new OracleSettings()).Verify().Value);
        Skip.If(Programs.Find("cadical") is null, "cadical is not on PATH.");
        var oracle = new SatOracle("cadical", keepProofs: true, Files);
        var verdict = Run(problem, oracle, new OracleSettings()).Verify(options: WithProofs);
        Assert.Equal((4, true), (verdict.Value, verdict.Certified));
    }
}
