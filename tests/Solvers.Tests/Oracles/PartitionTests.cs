using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Export;
using Symbreak.Solvers.Oracles;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests.Oracles;

public class PartitionTests : OracleBench
{
    private string Leaves => PathOf("leaves");

    [SkippableFact]
    public void Some_leaf_and_some_cube_is_satisfiable_exactly_when_the_problem_is()
    {
        Skip.If(Programs.Find("cadical") is null, "cadical is not on PATH.");
        foreach (var seed in Enumerable.Range(0, 25))
        {
            var problem = RandomProblems.Generate(seed);
            var feasible = BruteForce.Solve(problem).Feasible;
            var verdict = Write(problem, RandomControls(problem, seed), LeafFormat.Cnf);
            var answers = Directory.GetFiles(Leaves, "*.cnf")
                .Select(leaf => Programs.Run("cadical", "-q", leaf).ExitCode).ToList();
            Assert.All(answers, answer => Assert.True(answer is 10 or 20));
            Assert.Equal((seed, verdict.DeferredLeaves + verdict.TrustedLeaves, feasible),
                (seed, answers.Count, answers.Contains(10) || verdict.Witness is not null));
            if (answers.Count > 0)
                Assert.Equal(
                    answers.Contains(10), Programs.Run("cadical", "-q", Path.Combine(Leaves, "cubes.icnf")).ExitCode == 10);
            Assert.Null(Partition.Check(Leaves, new CheckOptions()).Cause);
        }
    }

    [Fact]
    public void A_node_in_which_the_oracle_finds_a_solution_stays_a_leaf()
    {
        var run = Run(BuiltIn("antichains", 3), new CpSatOracle(),
            new OracleSettings { Timeout = TimeSpan.FromMinutes(5), MaxDepth = 3, Partition = true });
        Assert.Equal((VerdictStatus.Unfinished, 1), (run.Verify().Status, run.Outcomes.Count(outcome => outcome.Deferred)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_leaf_that_is_changed_swapped_missing_or_foreign_is_refused(bool asCnf)
    {
        Write(BuiltIn("turan", 5), new OracleSettings(), asCnf ? LeafFormat.Cnf : LeafFormat.Lp);
        var verdict = Partition.Check(Leaves, new CheckOptions());
        var files = Directory.GetFiles(Leaves, "leaf-*");
        Assert.Equal(
            (VerdictStatus.Unfinished, false, files.Length), (verdict.Status, verdict.Certified, verdict.DeferredLeaves));

        var original = File.ReadAllText(files[0]);
        foreach (var forged in new[] { original + "1 0\n", File.ReadAllText(files[1]) })
        {
            File.WriteAllText(files[0], forged);
            Assert.Contains("is not the problem", Partition.Check(Leaves, new CheckOptions()).Cause);
        }

        File.Delete(files[0]);
        Assert.Contains("is missing", Partition.Check(Leaves, new CheckOptions()).Cause);
        File.WriteAllText(files[0], original);
        File.WriteAllText(Path.Combine(Leaves, "leaf-other" + Path.GetExtension(files[0])), original);
        Assert.Contains("not a leaf of this partition", Partition.Check(Leaves, new CheckOptions()).Cause);
    }

    private Verdict Write(Problem problem, OracleSettings controls, LeafFormat format)
    {
        var run =
            Run(problem, new OnlyRefutes(), controls with { Timeout = TimeSpan.FromMinutes(5), MaxDepth = 3, Partition = true });
        File.WriteAllBytes(PathOf("certificate.gz"), run.Certify());
        return PartitionWriter.Write(PathOf("certificate.gz"), Leaves, format, new CheckOptions());
    }

    /// <summary>Prunes what it can at depth 2, and runs out of time on everything else.</summary>
    private sealed class OnlyRefutes : IOracle
    {
        public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation) =>
            new CpSatOracle().Solve(problem, timeout, cancellation) is var answer
                && (timeout is null || (problem.Path.Count == 2 && answer.Solution is null))
                ? answer
                : OracleAnswer.Unknown;
    }
}
