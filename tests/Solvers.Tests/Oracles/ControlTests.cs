using System.Text;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Solvers.Tests.Oracles;

public class ControlTests : OracleBench
{
    private static readonly Problem Graphs = BuiltIn("hypergraphs", 4);

    [Fact]
    public void The_timeout_grows_below_the_switch_depth_and_ends_at_the_greatest_depth()
    {
        var settings = new OracleSettings
        {
            Timeout = TimeSpan.FromSeconds(100),
            TimeoutGrowth = 3,
            SwitchDepth = 1,
            MaxDepth = 4,
        };
        Assert.Equal([100, 100, 300, 900, null], Questions(settings).Take(5).Select(question => question.Timeout?.TotalSeconds));
    }

    [Fact]
    public void A_node_with_no_extension_left_has_no_timeout_and_there_is_one_for_each_class() =>
        Assert.Equal(11, Questions(new OracleSettings()).Count(question => question.Timeout is null));

    [Theory]
    [InlineData(Heuristic.SmallestClass, 3)]
    [InlineData(Heuristic.LargestClass, 12)]
    public void The_heuristic_takes_over_after_the_first_branch(Heuristic heuristic, int copies)
    {
        var run = Run(
            Graphs, new Recorder(), new OracleSettings { Heuristic = heuristic, FirstBranch = Subset.Of(2, 4), MaxDepth = 2 });
        run.Certify();
        var node = run.Outcomes[1].Open[0].Node;
        Assert.Equal((Subset.Of(2, 4), copies), (node.Path[0].Set, CanonicalForm.Of(Graphs.Model.Ground, node.Takes).ClassSize));
    }

    [Theory]
    [InlineData(true, false, 1 + 3)]
    [InlineData(true, true, 1 + 3 + 8)]
    [InlineData(false, false, 2)]
    public void An_oracle_gets_the_takes_and_every_copy_of_the_bans(bool useSymmetry, bool symmetryConstraints, int rows)
    {
        // Below "take an edge, ban a second that is disjoint", p is a path of two edges, and 8 of its 12 copies lack the second.
        var questions =
            Questions(new OracleSettings { UseSymmetry = useSymmetry, SymmetryConstraints = symmetryConstraints, MaxDepth = 2 });
        Assert.Equal(
            rows, questions.Where(question => question.Problem.Path.Count == 2).ElementAt(1).Problem.Restrictions.Count());
    }

    [Fact]
    public void Past_the_limit_on_copies_forks_become_ordinary_splits()
    {
        var recorder = new Recorder();
        var run = Run(Graphs, recorder, new OracleSettings { MaxCopies = 10 });
        Assert.Equal(VerdictStatus.Infeasible, run.Verify().Status);
        Assert.InRange(recorder.Questions.Max(question => question.Problem.CountCopies(default).Value), 1, 10);
        Assert.Contains(run.Outcomes, outcome => Encoding.UTF8.GetString(outcome.Fragment).StartsWith('g'));
    }

    [Fact]
    public void A_false_solution_or_giving_up_for_good_is_never_a_refutation()
    {
        var problem = BuiltIn("turan", 5);
        var everything = new Solution([.. problem.Model.Variables.Select(_ => 1L)]);
        Assert.Contains("false solution", Failure(OracleAnswer.Witness(everything)));
        Assert.Contains("false solution", Failure(OracleAnswer.Optimal(new Solution([1]))));
        Assert.Contains("gave up", Failure(OracleAnswer.Unknown));
        Assert.Contains("no answer", Failure(null));

        string Failure(OracleAnswer answer) =>
            Assert.Throws<OracleException>(() => Run(problem, new Stubborn(answer), new OracleSettings()).Certify()).Message;
    }

    [Theory]
    [InlineData(2, "Raise --max-depth", 3)]
    [InlineData(100, "no set left", 11)]
    public void Giving_up_where_no_split_is_left_fails_a_run_but_ends_a_partition(int maxDepth, string message, int leaves)
    {
        var oracle = new Stubborn(OracleAnswer.Unknown);
        var settings = new OracleSettings { MaxDepth = maxDepth };
        Assert.Contains(message, Assert.Throws<OracleException>(() => Run(Graphs, oracle, settings).Certify()).Message);
        Assert.Contains(message, Assert.Throws<OracleException>(() => Run(Graphs, oracle, settings).Certify(true)).Message);
        Assert.Equal(leaves, Run(Graphs, oracle, settings with { Partition = true }).Verify().DeferredLeaves);
    }

    [Fact]
    public void A_first_branch_outside_the_family_is_refused() =>
        Assert.Contains("cannot hold",
            Assert.Throws<ProblemException>(() => Questions(new OracleSettings { FirstBranch = Subset.Of(1, 9) })).Message);

    private List<(NodeProblem Problem, TimeSpan? Timeout)> Questions(OracleSettings settings)
    {
        var recorder = new Recorder();
        Run(Graphs, recorder, settings).Certify();
        return recorder.Questions;
    }

    /// <summary>Uses up any timeout, and otherwise claims a refutation, so that the whole tree is built.</summary>
    private sealed class Recorder : IOracle
    {
        public List<(NodeProblem Problem, TimeSpan? Timeout)> Questions { get; } = [];

        public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation)
        {
            Questions.Add((problem, timeout));
            return timeout is null ? OracleAnswer.Refuted() : OracleAnswer.Unknown;
        }
    }

    private sealed class Stubborn(OracleAnswer answer) : IOracle
    {
        public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation) => answer;
    }
}
