using System.Text;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Estimation;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Planted;

namespace Symbreak.Solvers.Tests.Search;

public class LearningTests
{
    private readonly StringBuilder proofs = new();

    [Fact]
    public void Learning_agrees_with_brute_force()
    {
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var problem = seed % 2 == 0 ? PackingRules.Generate(seed) : SymmetricRules.Generate(seed);
            var expected = BruteForce.Solve(problem);

            var verdict = Verify(problem, seed, enumerate: true);

            Assert.Equal(expected.Optimum, verdict.Value);
            Assert.Equal((expected.Classes, expected.Labelled), (verdict.Classes, (long)verdict.Labelled));
        }

        AssertUsed("\nq\n", "\nc ", "\nf ", "\no\n");
    }

    /// <summary>
    /// Rows with several weights, and negating symmetries, on problems deep enough for clauses to outlive their nodes.
    /// </summary>
    [Fact]
    public void Learning_agrees_with_bounding_on_larger_problems()
    {
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var problem = PlantedPrograms.OnTorus(seed).AsLp();
            var engine = new SearchEngine(problem.Model, new SearchSettings { Method = Method.Bounding });
            var expected = new InMemoryRun(problem, engine).Verify();

            var verdict = Verify(problem, seed, enumerate: false);

            Assert.Equal((expected.Status, expected.Value), (verdict.Status, verdict.Value));
        }

        AssertUsed("\nq\n", "\nc ", "\nb !", "\ng ");
    }

    [Theory]
    [InlineData(8, 3, 4, 3)]
    [InlineData(11, 3, 5, 105)]
    [InlineData(14, 3, 5, 0)]
    [InlineData(17, 4, 4, 1)]
    public void Ramsey_graphs_have_their_published_counts(int n, int s, int t, int classes) =>
        Assert.Equal(classes, Verify(Ramsey(n, s, t), seed: 3, enumerate: true).Classes);

    /// <summary>It takes enough conflicts for clauses to be dropped and moved while the search goes on.</summary>
    [Fact]
    public void The_van_der_Waerden_number_for_3_and_9_is_77()
    {
        Assert.Equal([VerdictStatus.Feasible, VerdictStatus.Infeasible], [Status(76), Status(77)]);

        VerdictStatus Status(int n) => Verify(
            Problem.Parse($"""
                int x[1..{n}] in 0..1
                forall i in 1..{n}, d in 1..floor(({n} - i) / 2): exists t in 0..2: x[i + t * d] = 0
                forall i in 1..{n}, d in 1..floor(({n} - i) / 8): exists t in 0..8: x[i + t * d] = 1
                """),
            seed: 3,
            enumerate: false).Status;
    }

    [Fact]
    public void An_open_node_goes_on_by_the_method_that_left_it()
    {
        var problem = SearchTests.Load("chvatal", 7);
        var settings = new SearchSettings { ConflictsPerBranch = 1 };
        using var searches = new Searches(Prepared(problem), settings, default);
        Assert.Equal(Method.Bounding, searches.First);

        foreach (var method in Enum.GetValues<Method>())
        {
            var control = new InMemoryRun(problem, null, yieldEvery: 1);
            var first = searches[method].Attempt(Subproblem.Root, default, control).Open;
            var later = first.SelectMany(subproblem => searches.Attempt(subproblem, control).Open).ToList();
            Assert.NotEmpty(later);
            Assert.All(later, subproblem => Assert.Equal(method, BoundsSnapshot.MethodOf(subproblem.State)));
        }
    }

    [Fact]
    public void Learning_goes_first_where_the_objective_has_few_of_the_variables()
    {
        var problem = SearchTests.Load("sat-diamond", 5);
        var settings = new SearchSettings { FirstTry = TimeSpan.FromHours(1) };
        var run = new InMemoryRun(problem, new SearchEngine(problem.Model, settings));

        Assert.Equal(6, run.Verify().Value);
        Assert.Contains("\nq\n", Encoding.ASCII.GetString(Assert.Single(run.Outcomes).Fragment));
    }

    [Theory]
    [InlineData("Learning")]
    [InlineData("Ordering")]
    public void Dives_through_pieces_come_near_the_size_of_the_search(string method)
    {
        var problem = Ramsey(14, 3, 5);
        var settings = new SearchSettings { ConflictsPerBranch = 2 };
        var search = Searches.Build(Enum.Parse<Method>(method), Prepared(problem), settings, default);
        var nodes = search.Attempt(Subproblem.Root, default, new InMemoryRun(problem, null)).Nodes;

        using var dive = new PieceDive(search, () => new InMemoryRun(problem, null, yieldEvery: 20));

        Assert.InRange(Enumerable.Range(0, 5).Average(_ => dive.Run(1, default).Value.Nodes), nodes / 3.0, nodes * 3.0);
    }

    private static PreparedSearch Prepared(Problem problem) =>
        new(new RowPool(problem.Model), ModelGroup.Relabellings(problem.Model), new SearchSettings());

    private static Problem Ramsey(int n, int s, int t) =>
        Problem.Load("ramsey", new Dictionary<string, long> { ["n"] = n, ["s"] = s, ["t"] = t });

    private Verdict Verify(Problem problem, int seed, bool enumerate)
    {
        var settings = new SearchSettings
        {
            Method = Method.Learning,
            ConflictsPerBranch = new[] { 0, 1, 3, 50 }[seed % 4],
            MostEmbeddings = seed % 5 == 4 ? 2 : 2000,
            FirstTry = TimeSpan.Zero,
            UseLemmas = seed % 3 == 0,
            Hunt = false,
        };
        var run = new InMemoryRun(problem, new SearchEngine(problem.Model, settings), yieldEvery: 2 + (seed % 7 * 30));
        var verdict = run.Verify(enumerate);
        Assert.True(verdict.Certified, $"{problem.Source.Text}\n{settings}\nline {verdict.Line}: {verdict.Cause}");
        foreach (var outcome in run.Outcomes)
            proofs.Append(Encoding.ASCII.GetString(outcome.Fragment));
        return verdict;
    }

    private void AssertUsed(params string[] starts) =>
        Assert.All(starts, start => Assert.InRange(proofs.ToString().AsSpan().Count(start), 20, int.MaxValue));
}
