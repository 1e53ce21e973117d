using System.Globalization;
using Symbreak.Problems;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests;

/// <summary>Small cases of the built-in problems, also for other values of their k.</summary>
public class BuiltInValueTests
{
    [Theory]
    [InlineData("bollobas n=4 a=2 b=2", "6")] // Bollobás's theorem
    [InlineData("bollobas n=4 a=2 b=1", "3")]
    [InlineData("cap-set n=2", "4")] // OEIS A090245
    [InlineData("cap-set n=3", "9")]
    [InlineData("code n=6 d=4", "4")] // OEIS A005864
    [InlineData("code n=6 d=3", "8")]
    [InlineData("cover-free n=5", "5")] // OEIS A286874
    [InlineData("cover-free n=4 k=1", "6")] // Sperner's theorem
    [InlineData("covering-code n=5", "7")] // OEIS A000983
    [InlineData("design n=6 lambda=1", "infeasible")] // A point would be in 5/2 blocks.
    [InlineData("design n=6 lambda=2", "feasible")]
    [InlineData("design n=4 lambda=4", "feasible")] // Every triple twice
    [InlineData("erdos-lovasz n=7 r=3", "6")] // OEIS A391599
    [InlineData("forbidden-intersection n=5 r=1", "11")] // OEIS A390645
    [InlineData("frankl-complete", "infeasible")]
    [InlineData("frankl-pach n=5 d=1", "4")] // A forest of stars
    [InlineData("generator n=4", "6")] // The non-empty subsets of k parts that are as equal as can be
    [InlineData("generator n=4 k=3", "5")]
    [InlineData("generator n=3 k=1", "7")]
    [InlineData("kneser n=5 k=2 c=2", "infeasible")] // Lovász's theorem
    [InlineData("kneser n=6 k=2", "infeasible")]
    [InlineData("kneser n=6 k=2 c=4", "feasible")]
    [InlineData("lottery n=7 k=3 p=2 t=2", "7")] // The Fano plane
    [InlineData("lubell n=4", "7/3")] // The formula of Griggs, Li and Lu
    [InlineData("lubell n=4 k=1", "2")] // The LYM inequality, twice
    [InlineData("poset-ramsey n=3", "feasible")]
    [InlineData("poset-ramsey n=4", "infeasible")]
    [InlineData("poset-ramsey n=2 s=1", "feasible")] // R(Q_1, Q_t) = t + 1
    [InlineData("poset-ramsey n=3 s=1", "infeasible")]
    [InlineData("property-b n=7", "7")] // OEIS A385403
    [InlineData("property-b n=8 cover=1", "8")]
    [InlineData("property-b n=5 k=2 c=3", "6")] // The complete graph on 4 points
    [InlineData("ramsey n=8", "feasible")] // R(3, 4) = 9
    [InlineData("ramsey n=9", "infeasible")]
    [InlineData("ryser m=2 r=3", "3")]
    [InlineData("ryser m=3", "6")]
    [InlineData("sat-diamond n=3", "4")] // A chain
    [InlineData("sat-matching n=4", "12")] // The sets that meet k - 1 given points
    [InlineData("sat-matching n=4 k=2", "8")]
    [InlineData("sat-sperner n=4", "2")] // 2^(k - 1)
    [InlineData("sat-sperner n=4 k=3", "4")]
    [InlineData("sidon n=4", "6")] // OEIS A394031
    [InlineData("three-wise-upset n=4 k=2", "8")] // Half of all sets
    [InlineData("three-wise-upset n=4", "5")]
    [InlineData("tight-c5 n=6 k=4", "14")] // The tight 4-cycle is the tetrahedron: OEIS A140462
    [InlineData("two-union-free n=4", "9")]
    [InlineData("v-free n=4 r=1", "6")] // Sperner's theorem
    [InlineData("v-free n=4", "7")]
    [InlineData("zarankiewicz m=5 n=5 s=2", "12")] // OEIS A001197
    [InlineData("zarankiewicz m=3 n=4 s=1 t=3", "6")] // Two ones in each row
    public void The_answer_is_the_known_one(string words, string answer)
    {
        var problem = Load(words);
        var verdict = new InMemoryRun(problem, new SearchEngine(problem.Model, new SearchSettings())).Verify();

        Assert.True(verdict.Certified, verdict.Cause);
        Assert.Equal(answer, verdict.ExactValue?.ToString() ?? $"{verdict.Status}", ignoreCase: true);
    }

    [Theory]
    [InlineData("maximal-t-intersecting n=5 t=2", 25)] // OEIS A248929
    [InlineData("maximal-t-intersecting n=6 t=3", 46)]
    [InlineData("ramsey n=5 s=3 t=3", 12)] // The pentagons
    public void The_labelled_count_is_the_known_one(string words, int labelled)
    {
        var problem = Load(words);
        var verdict = new InMemoryRun(problem, new SearchEngine(problem.Model, new SearchSettings())).Verify(enumerate: true);

        Assert.True(verdict.Certified, verdict.Cause);
        Assert.Equal(labelled, (int)verdict.Labelled.Value);
    }

    private static Problem Load(string words) => Problem.Load(
        words.Split(' ')[0],
        words.Split(' ')[1..].Select(word => word.Split('='))
            .ToDictionary(pair => pair[0], pair => long.Parse(pair[1], CultureInfo.InvariantCulture)));
}
