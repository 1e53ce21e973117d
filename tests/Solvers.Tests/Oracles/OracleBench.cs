using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Processes;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Drat;

namespace Symbreak.Solvers.Tests.Oracles;

/// <summary>A run's folder with awkward letters in its name, and the ways in which tests run oracles there.</summary>
public abstract class OracleBench : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("symbreak's $run ");

    internal OracleFiles Files => field ??= new OracleFiles(folder.FullName);

    /// <summary>With drat-trim where it is installed, and else the tests' own checker.</summary>
    internal CheckOptions WithProofs => new()
    {
        DratChecker = DratTrim.Find() ?? (IDratChecker)new StrictDrat(),
        ProofFolder = PathOf(Checker.ProofFolderName),
    };

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    internal static Problem BuiltIn(string name, int n) => Problem.Load(name, new Dictionary<string, long> { ["n"] = n });

    internal static void AssertAgreesWithBruteForce(Problem problem, Verdict verdict, bool enumerate)
    {
        var truth = BruteForce.Solve(problem);
        Assert.True(verdict.Cause is null, $"{problem.Source.Name}, line {verdict.Line}: {verdict.Cause}\n{problem.Source.Text}");
        var (name, status) = (problem.Source.Name, verdict.Status.ToString().ToLowerInvariant());
        Assert.Equal((name, truth.Status, truth.Optimum), (name, status, verdict.Value));
        if (enumerate)
            Assert.Equal((name, truth.Classes, truth.Labelled), (name, verdict.Classes, (long?)verdict.Labelled));
    }

    /// <summary>
    /// Draws every control at random. The timeouts are long, and <see cref="Reluctant"/> is what makes nodes split.
    /// </summary>
    internal static OracleSettings RandomControls(Problem problem, int seed)
    {
        var random = new Random(seed);
        var sets = Extensions.Undecided(problem.Model).ToList();
        var useSymmetry = random.Next(4) > 0;
        return new OracleSettings
        {
            Timeout = TimeSpan.FromMinutes(5),
            MaxDepth = random.Next(3) == 0 ? random.Next(4) : null,
            Heuristic = (Heuristic)random.Next(3),
            FirstBranch = sets.Count > 0 && random.Next(2) == 0 ? sets[random.Next(sets.Count)] : null,
            UseSymmetry = useSymmetry,
            SymmetryConstraints = useSymmetry && random.Next(2) == 0,
            MaxCopies = random.Next(5) == 0 ? random.Next(1, 12) : NodeProblem.MaxCopies,
            FindSymmetries = random.Next(3) > 0,
        };
    }

    internal string PathOf(string name) => Path.Combine(folder.FullName, name);

    internal InMemoryRun Run(Problem problem, IOracle oracle, OracleSettings settings) =>
        new(problem, new OracleEngine(problem, oracle, settings, Files, WithProofs.DratChecker));

    /// <summary>Acts as if every node above a depth ran out of time, so that tests split the same way on any machine.</summary>
    internal sealed class Reluctant(IOracle oracle, int depth) : IOracle
    {
        public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation) =>
            timeout is not null && problem.Path.Count < depth
                ? OracleAnswer.Unknown
                : oracle.Solve(problem, timeout, cancellation);
    }
}
