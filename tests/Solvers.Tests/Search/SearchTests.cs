using System.Text;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests.Search;

public class SearchTests
{
    private static readonly SearchSettings[] Variants =
    [
        new(),
        new() { FirstTry = TimeSpan.Zero },
        new(Relaxation: RelaxationKind.Highs) { FirstTry = TimeSpan.Zero },
        new(UseSymmetry: false) { FirstTry = TimeSpan.Zero },
        new() { Method = Method.Ordering, FindSymmetries = false, FirstTry = TimeSpan.Zero, Hunt = false },
        new() { MostEmbeddings = 2, UseLemmas = false, FirstTry = TimeSpan.Zero },
    ];

    [Fact]
    public void Every_variant_of_the_search_agrees_with_brute_force()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = PackingRules.Generate(seed);
            var expected = BruteForce.Solve(problem);
            foreach (var settings in Variants)
            {
                var enumerate = seed % 2 == 0 && (settings.UseSymmetry || expected.Labelled < 500);
                var verdict = new InMemoryRun(problem, new SearchEngine(problem.Model, settings), yieldEvery: 2 + (seed % 7))
                    .Verify(enumerate);
                var context = $"{problem.Source.Text}\n{settings}\n{verdict.Cause}";
                Assert.True(verdict.Certified, context);
                Assert.True(expected.Status.Equals(verdict.Status.ToString(), StringComparison.OrdinalIgnoreCase), context);
                Assert.True(expected.Optimum == verdict.Value, context);
                Assert.True(!enumerate
                    || (expected.Classes, expected.Labelled) == (verdict.Classes, (long)verdict.Labelled.Value), context);
            }
        }
    }

    [Theory]
    [InlineData("antichains", 5, 210)]
    [InlineData("hypergraphs", 6, 156)]
    [InlineData("union-closed", 4, 165)]
    public void Enumeration_meets_each_class_once(string name, int n, int classes)
    {
        var problem = Load(name, n);
        var run = new InMemoryRun(
            problem, new SearchEngine(problem.Model, new SearchSettings { FirstTry = TimeSpan.Zero }), yieldEvery: 11);

        Assert.Equal(classes, run.Verify(enumerate: true).Classes);
        Assert.Equal(classes, run.Outcomes.Sum(outcome => outcome.Found.Count));
    }

    [Fact]
    public void The_shares_of_a_frontier_add_up_to_the_work_that_is_left()
    {
        using var search = new TreeSearch(Instance.Whole(new RowPool(Load("chvatal", 7).Model)), new SearchSettings());

        var open = search.Attempt(Subproblem.Root, default, new InMemoryRun(null, null, yieldEvery: 2)).Open;

        Assert.Equal(3, open.Count);
        Assert.Equal(1, open.Sum(subproblem => subproblem.Share.Value), 1e-9);
    }

    [Fact]
    public void Short_slices_do_not_list_a_family_once_for_each_completion()
    {
        var problem = Problem.Parse("ground 3\nfamily F of S where size(S) = 1\nfamily G\n"
            + "count(S in G) = 4\nno distinct S, T in G where S subset T and size(T) = 3");
        var run = new InMemoryRun(
            problem, new SearchEngine(problem.Model, new SearchSettings { FirstTry = TimeSpan.Zero }), yieldEvery: 1);

        Assert.Equal(4, run.Verify(enumerate: true).Classes);
        Assert.Equal(4, run.Outcomes.Sum(outcome => outcome.Found.Count));
    }

    [Theory]
    [InlineData("Proximal")]
    [InlineData("Highs")]
    public void Both_relaxations_prune_by_exact_sums(string kind)
    {
        var problem = Load("chvatal", 6);
        var run = new InMemoryRun(
            problem, new SearchEngine(problem.Model, new SearchSettings(Relaxation: Enum.Parse<RelaxationKind>(kind))));

        var verdict = run.Verify();

        Assert.Equal((VerdictStatus.Infeasible, true), (verdict.Status, verdict.Certified));
        Assert.Contains(
            run.Outcomes, outcome => Encoding.ASCII.GetString(outcome.Fragment).Contains("\ns ", StringComparison.Ordinal));
        Assert.InRange(verdict.Nodes, 3, 200);
    }

    [Theory]
    [InlineData("x < y and y < x\nmaximize x", "Infeasible", null)]
    [InlineData("1000 * x + count(S in F) <= 777777777\n3 * y = x\nmaximize x + y + count(S in F)", "Optimal", 1_037_044L)]
    [InlineData("x + y = 1000001 * count(S in F)\nx = y\nminimize x - 600000 * count(S in F)", "Optimal", -799_996L)]
    public void Wide_integers_and_large_coefficients_are_settled_exactly(string rules, string status, long? value)
    {
        var problem = Problem.Parse($"ground 3\nfamily F\nint x in 0..100000000\nint y in 0..100000000\n{rules}");

        var verdict = new InMemoryRun(problem, new SearchEngine(problem.Model, new SearchSettings())).Verify();

        Assert.True(verdict.Certified, verdict.Cause);
        Assert.Equal((status, value), (verdict.Status.ToString(), verdict.Value));
    }

    internal static Problem Load(string name, int n) => Problem.Load(name, new Dictionary<string, long> { ["n"] = n });
}
