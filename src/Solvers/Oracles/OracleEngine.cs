using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Processes;

namespace Symbreak.Solvers.Oracles;

/// <summary>The paper's procedure as an engine: ask a black box about each node, and Branch when it runs out of time.</summary>
internal sealed class OracleEngine : IEngine
{
    private readonly Problem problem;
    private readonly IOracle oracle;
    private readonly OracleFiles files;
    private readonly LeafProofs proofs;

    /// <param name="dratChecker">Null for the drat-trim on PATH, if there is one.</param>
    /// <exception cref="ProblemException">The settings do not fit the problem.</exception>
    public OracleEngine(
        Problem problem, IOracle oracle, OracleSettings settings, OracleFiles files, IDratChecker? dratChecker = null)
    {
        settings.Validate(problem.Model);
        this.problem = problem;
        this.oracle = oracle;
        this.files = files;
        Settings = settings;
        proofs = new LeafProofs(problem.Model, files, dratChecker ?? DratTrim.Find());
    }

    public OracleSettings Settings { get; }

    public Preparation Prepare(Goal goal, IAttemptControl control) => new([]);

    public IWorker CreateWorker(byte[] lemmas) => new OracleWorker(problem, oracle, Settings, files, proofs);

    /// <summary>The fragment that leaves the node to other solvers.</summary>
    public byte[] Deferral(Node node) => Examine(node).Defer(best: null).Fragment;

    /// <summary>What is wrong with the proof that a stored fragment names, if anything. Safe on any thread.</summary>
    /// <param name="fragment">Compressed.</param>
    /// <param name="goal">The goal of the node's tree.</param>
    public ProofFault? FaultInProof(Node node, byte[] fragment, Inequality goal, CancellationToken cancellation) =>
        proofs.FaultIn(fragment, () => Examine(node), goal, cancellation);

    private OracleNode Examine(Node node) => new(problem.Model, node, Settings, new Extensions(problem.Model, Settings));
}
