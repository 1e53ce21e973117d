using Google.OrTools.Sat;
using Symbreak.Problems.Models;
using Symbreak.Proofs;

namespace Symbreak.Solvers.Oracles;

/// <summary>The embedded CP-SAT, on one thread for each node. It writes no proofs.</summary>
internal sealed class CpSatOracle : IOracle
{
    public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation)
    {
        var program = Translate(problem, cancellation);
        var limit = timeout is { } time ? FormattableString.Invariant($" max_time_in_seconds:{time.TotalSeconds:F6}") : "";
        using var solver = new SolveWrapper();
        solver.SetStringParameters($"num_workers:1 linearization_level:2 catch_sigint_signal:false{limit}");
        using var stop = cancellation.Register(solver.StopSearch);
        var response = solver.Solve(program);
        return response.Status switch
        {
            CpSolverStatus.Infeasible => OracleAnswer.Refuted(),
            CpSolverStatus.Optimal when problem.Model.Objective is not null =>
                OracleAnswer.Optimal(new Solution([.. response.Solution])),
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => OracleAnswer.Witness(new Solution([.. response.Solution])),
            CpSolverStatus.Unknown => OracleAnswer.Unknown,
            _ => throw new OracleException($"CP-SAT refused the node's problem: {response.SolutionInfo}"),
        };
    }

    private static CpModelProto Translate(NodeProblem problem, CancellationToken cancellation)
    {
        var program = new CpModelProto();
        foreach (var variable in problem.Model.Variables)
            program.Variables.Add(new IntegerVariableProto { Domain = { variable.Lower, variable.Upper } });
        foreach (var (terms, bound) in problem.AllRows)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = new LinearConstraintProto
            {
                Vars = { terms.Select(term => term.Variable) },
                Coeffs = { terms.Select(term => term.Coefficient) },
                Domain = { long.MinValue, bound },
            };
            program.Constraints.Add(new ConstraintProto { Linear = row });
        }

        if (problem.Model.Objective is { } objective)
        {
            program.Objective = new CpObjectiveProto
            {
                Vars = { objective.Variables },
                Coeffs = { objective.Coefficients.Select(coefficient => objective.Maximize ? -coefficient : coefficient) },
            };
        }

        return program;
    }
}
