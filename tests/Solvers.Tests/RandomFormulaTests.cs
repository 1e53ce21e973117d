using Symbreak.Problems;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests;

/// <summary>From random text over the whole grammar to a checked certificate, against brute force on the source.</summary>
public class RandomFormulaTests
{
    private const int SeedsPerCase = 100;

    [Theory]
    [InlineData(0)]
    [InlineData(SeedsPerCase)]
    [InlineData(2 * SeedsPerCase)]
    public void Solving_and_enumerating_agree_with_brute_force(int firstSeed)
    {
        for (var seed = firstSeed; seed < firstSeed + SeedsPerCase; seed++)
        {
            if (Record.Exception(() => Check(RandomProblems.Generate(seed), yieldEvery: seed % 2 == 0 ? 3 : int.MaxValue)) is { } error)
                Assert.Fail($"{RandomProblems.Text(seed)}\n{error}");
        }
    }

    [Fact]
    public void A_problem_with_many_completions_of_each_family_ends() => Check(RandomProblems.Generate(980), yieldEvery: 3);

    private static void Check(Problem problem, int yieldEvery)
    {
        var (model, expected) = (problem.Model, BruteForce.Solve(problem));
        foreach (var enumerate in (bool[])[false, true])
        {
            var run = new InMemoryRun(problem, new SearchEngine(model, new SearchSettings()), yieldEvery);
            var verdict = run.Verify(enumerate);
            Assert.True(verdict.Certified, verdict.Cause);
            Assert.Equal(expected.Status, verdict.Status.ToString(), ignoreCase: true);
            Assert.Equal(expected.Optimum, verdict.Value);
            Assert.Equal(problem.Assumptions, verdict.Assumptions);
            if (expected.Feasible)
                Assert.Contains(model.FamilyIn(verdict.Witness, "F"), expected.Families);
            if (!enumerate)
                continue;
            Assert.Equal((expected.Classes, expected.Labelled), (verdict.Classes.Value, (long)verdict.Labelled.Value));
            var found = run.Outcomes.SelectMany(outcome => outcome.Found);
            Assert.True(expected.Families.SetEquals(found.SelectMany(family => BruteForce.ClassOf(model.Ground, family))));
        }
    }
}
