using Symbreak.Proofs;

namespace Symbreak.Solvers.Oracles;

/// <summary>
/// The paper's black box: a solver that knows nothing of the symmetry, and is asked whether a node can be pruned.
/// </summary>
public interface IOracle
{
    /// <summary>
    /// Looks for a solution of the node's problem. It is called from several threads at once. A solution or a proof is
    /// checked at once, and a refutation without a proof is taken on trust. After an exception, a false solution or a bad
    /// proof the node is retried, and then the run stops resumably.
    /// </summary>
    /// <param name="timeout">
    /// When to answer <see cref="OracleAnswer.Unknown"/>, upon which the node is split. An oracle may give up sooner.
    /// Null: the node may not be split, and giving up is a failure.
    /// </param>
    /// <param name="cancellation">The run is stopping, and the answer is not needed.</param>
    OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation);
}
