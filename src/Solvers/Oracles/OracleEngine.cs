using Symbreak.Problems;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Oracles;

/// <summary>The paper's procedure as an engine: ask a black box about each node, and Branch when it runs out of time.</summary>
internal sealed class OracleEngine : IEngine
{
    private readonly Problem problem;
    private readonly IOracle oracle;
    private readonly OracleSettings settings;
    private readonly OracleFiles files;

    /// <exception cref="ProblemException">The settings do not fit the problem.</exception>
    public OracleEngine(Problem problem, IOracle oracle, OracleSettings settings, OracleFiles files)
    {
        settings.Validate(problem.Model);
        (this.problem, this.oracle, this.settings, this.files) = (problem, oracle, settings, files);
    }

    public Preparation Prepare(Goal goal, IAttemptControl control) => new([]);

    public IWorker CreateWorker(byte[] lemmas) => new OracleWorker(problem, oracle, settings, files);
}
