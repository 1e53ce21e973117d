using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support.Formulas;

namespace Symbreak.Solvers.Tests;

/// <summary>From random text over the whole grammar to a checked certificate, against the tests' own evaluation.</summary>
public class PaperFormulaTests
{
    private const int SeedsPerCase = 100;

    [Theory]
    [InlineData(0)]
    [InlineData(SeedsPerCase)]
    [InlineData(2 * SeedsPerCase)]
    public void Solving_and_enumerating_agree_with_brute_force(int firstSeed) =>
        PaperProblem.CheckAll(PaperProblem.OfSeeds(firstSeed, SeedsPerCase), Check);

    internal static void Check(PaperProblem paper, Problem problem)
    {
        var model = problem.Model;
        var expected = paper.Answer();
        foreach (var enumerate in (bool[])(expected.Families is null ? [false] : [false, true]))
        {
            var yieldEvery = paper.Text.Length % 2 == 0 ? 3 : int.MaxValue;
            var run = new InMemoryRun(problem, new SearchEngine(model, new SearchSettings()), yieldEvery);
            var verdict = run.Verify(enumerate);
            Assert.True(verdict.Certified, verdict.Cause);
            Assert.Equal(expected.Status, verdict.Status.ToString(), ignoreCase: true);
            Assert.Equal(expected.Optimum?.ToString(), verdict.ExactValue?.ToString());
            if (expected.Feasible && expected.Families is not null)
                Assert.Contains(MaskOf(model.FamilyIn(verdict.Witness, model.Families[0])), expected.Families);
            if (!enumerate)
                continue;
            Assert.Equal((expected.Classes, expected.Families.Count), (verdict.Classes.Value, (int)verdict.Labelled.Value));
            var found = run.Outcomes.SelectMany(outcome => outcome.Found).Select(MaskOf);
            Assert.True(expected.Families.SetEquals(found.SelectMany(expected.ClassOf)));
        }
    }

    private static ulong MaskOf(Family family) => PaperAnswer.Mask(family.Members.Select(set => set.Mask));
}
