using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Samples.OwnOracle;

/// <summary>
/// Tries every value of each variable in turn, and checks a row once its last variable has one. It knows nothing of symmetry.
/// </summary>
internal sealed class BacktrackingOracle : IOracle
{
    public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(timeout ?? Timeout.InfiniteTimeSpan);
        var variables = problem.Model.Variables;
        var rowsEndingAt = problem.AllRows.ToLookup(row => row.Terms is [.., var last] ? last.Variable : -1);
        var values = new long[variables.Length];
        if (Extend(0))
            return OracleAnswer.Witness(new Solution([.. values]));

        // A search that was cut short has refuted nothing.
        return deadline.IsCancellationRequested ? OracleAnswer.Unknown : OracleAnswer.Refuted();

        bool Extend(int next)
        {
            if (deadline.IsCancellationRequested || !rowsEndingAt[next - 1].All(row => row.HoldsAt(values)))
                return false;
            if (next == values.Length)
                return true;
            for (values[next] = variables[next].Upper; values[next] >= variables[next].Lower; values[next]--)
            {
                if (Extend(next + 1))
                    return true;
            }

            return false;
        }
    }
}
