using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Search;
using Symbreak.Solvers.Tests.Oracles;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests.ModelFiles;

public abstract class ModelFileBench : OracleBench
{
    internal static string Input(string name) => Stored("Inputs", name);

    internal static string Stored(string folder, string name) =>
        Path.Combine(Repository.Root, "tests", "Solvers.Tests", "ModelFiles", folder, name);

    /// <summary>The checker compiles the stored source again, so this also shows that a guessed family stays the same.</summary>
    internal static Verdict Solve(Problem problem, bool enumerate = false)
    {
        var isChecked = !problem.IsInvarianceAssumed;
        var settings = new SearchSettings { UseLemmas = isChecked, Hunt = isChecked, FirstTry = TimeSpan.Zero };
        var verdict = new InMemoryRun(problem, new SearchEngine(problem.Model, settings), yieldEvery: 5).Verify(enumerate);
        Assert.True(verdict.Certified, $"{verdict.Cause}\n{problem.Source.Text}");
        return verdict;
    }
}
