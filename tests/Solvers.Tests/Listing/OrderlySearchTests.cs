using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Search;
using Symbreak.Solvers.Tests.Search;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests.Listing;

public class OrderlySearchTests
{
    private const string Graphs = "family F of S where size(S) = 2\n";

    private static readonly string[] Families =
    [
        "ground 4\nfamily F of S where size(S) >= 2", "ground 5\nfamily F of S where size(S) = 3", "ground 5\n" + Graphs,
        "ground A = 2, B = 3\n" + Graphs, "ground A = 1, B = 3\nfamily F of S where size(S) != 2",
    ];

    private static readonly string[] Rules =
    [
        "forall S, T in F: S & T != {}", "forall e: count(S in F where e in S) <= 2", "forall e: count(S in F where e in S) >= 2",
        "sum(S in F: size(S) * size(S)) <= 19", "count(S in F) = 4", "no distinct S, T in F where size(S & T) = 2",
        "exists e: forall S in F: e in S", "maximize sum(S in F: size(S))", "forall S in F: exists T in F: S & T = {}",
    ];

    [Fact]
    public void Random_rules_are_listed_as_by_brute_force_with_few_repeats()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var rules = random.GetItems(Rules, 1 + random.Next(3)).Distinct();
            var problem = Problem.Parse($"{Families[seed % Families.Length]}\n{string.Join('\n', rules)}");
            var expected = BruteForce.Solve(problem);

            var (verdict, outcomes) = List(problem, yieldEvery: 1 + (seed % 9));

            Assert.True(verdict.Certified, $"{problem.Source.Text}\n{verdict.Cause}");
            Assert.Equal((expected.Classes, expected.Labelled), (verdict.Classes.Value, (long)verdict.Labelled.Value));
            Assert.InRange(outcomes.Sum(outcome => outcome.Found.Count), expected.Classes, 1 + (1.05 * expected.Classes));
        }
    }

    // The counts are those of OEIS A000665, A005638, A028657 and A033995, and of McKay's tables of Ramsey graphs.
    [Theory]
    [InlineData("ground 6\nfamily F of S where size(S) = 3", 2136)]
    [InlineData("ground 12\n" + Graphs + "forall e: count(S in F where e in S) = 3", 94)]
    [InlineData("ground A = 4, B = 4\nfamily F of S where size(S & A) = 1 and size(S & B) = 1", 317)]
    [InlineData("ground 7\n" + Graphs + "family C of S where size(S) = 1\nforall E in F: count(S in C where S subset E) = 1", 88)]
    [InlineData("ground 17\n" + Graphs + "no X where size(X) = 4: binomial(X, 2) subset F or binomial(X, 2) & F = {}", 1)]
    public void Known_counts_are_met_with_no_repeats(string text, int classes)
    {
        var (verdict, outcomes) = List(Problem.Parse(text), yieldEvery: 200);

        Assert.True(verdict.Certified, verdict.Cause);
        Assert.Equal((classes, classes), (verdict.Classes, outcomes.Sum(outcome => outcome.Found.Count)));
        Assert.All(
            outcomes.SelectMany(outcome => outcome.Open),
            open => Assert.Equal(Method.Ordering, BoundsSnapshot.MethodOf(open.State)));
    }

    [Fact]
    public void Wide_parts_are_relabelled_by_words()
    {
        var problem = Problem.Parse(
            "ground A = 1, B = 2, C = 16\n" + Graphs + "forall e: count(S in F where e in S) <= 1");

        var (verdict, _) = List(problem, yieldEvery: 5);
        var general = new InMemoryRun(problem, new SearchEngine(problem.Model, new SearchSettings { Method = Method.Bounding }))
            .Verify(enumerate: true);

        Assert.True(verdict.Certified, verdict.Cause);
        Assert.Equal((general.Classes, general.Labelled), (verdict.Classes, verdict.Labelled));
    }

    [Fact]
    public void A_bound_takes_over_where_solutions_are_rare()
    {
        // In a fixed order and with no bound, this takes over half a million nodes.
        var (verdict, _) = List(SearchTests.Load("turan", 8), yieldEvery: 1000);

        Assert.Equal((true, 36, 6), (verdict.Certified, verdict.Value, verdict.Classes));
        Assert.InRange(verdict.Nodes, 1, 100_000);
    }

    private static (Verdict Verdict, List<Outcome> Outcomes) List(Problem problem, int yieldEvery)
    {
        var run = new InMemoryRun(
            problem, new SearchEngine(problem.Model, new SearchSettings { FirstTry = TimeSpan.Zero }), yieldEvery);
        return (run.Verify(enumerate: true), run.Outcomes);
    }
}
