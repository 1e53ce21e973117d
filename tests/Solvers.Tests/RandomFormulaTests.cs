using Symbreak.Problems;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests;

/// <summary>From random text in the core of the language to a checked certificate, against the tests' own evaluation.</summary>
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
            if (Record.Exception(() => Check(seed)) is { } error)
                Assert.Fail($"{RandomProblems.Text(seed)}\n{error}");
        }
    }

    [Fact]
    public void A_problem_with_many_completions_of_each_family_ends()
    {
        var problem = Problem.Parse(
            """
            ground A = 2, B = 1
            family F
            count(S in F) >= 2
            forall S in F: (exists e in S, T in F: forall U in F: {e} ^ T not in F)
              or (exists T in F where (forall U in F where U != {} and floor(3 / size(U)) = 2: U & T not in F):
                {} in F or S in F and T ^ T subset T ^ B)
            count(S in F) <= 4
            maximize count(S in F) - 2
            """);
        Check(problem, BruteForce.Solve(problem), yieldEvery: 3);
    }

    private static void Check(int seed)
    {
        var problem = RandomProblems.Generate(seed);
        Assert.Equal(RandomProblems.Assumptions(seed), problem.Assumptions);
        Check(problem, RandomProblems.Answer(seed), yieldEvery: seed % 2 == 0 ? 3 : int.MaxValue);
    }

    private static void Check(Problem problem, BruteForceAnswer expected, int yieldEvery)
    {
        var model = problem.Model;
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
