using System.Collections;
using System.Globalization;
using Symbreak.Problems.Export;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Processes;

namespace Symbreak.Solvers.Oracles;

/// <summary>
/// Any solver that keeps the SAT Competition's conventions, run as <c>SOLVER FORMULA [PROOF]</c>. An answer counts only
/// if its one status line and its exit code agree. A solver that exits with 0 and claims nothing has given up.
/// </summary>
/// <param name="command">Null for Kissat or CaDiCaL from PATH.</param>
internal sealed class SatOracle(string? command, bool keepProofs, OracleFiles files) : IOracle
{
    private const string Formula = "node.cnf";
    private const string Proof = "node.drat";

    public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation)
    {
        var solver =
            (command is null ? ExternalCommand.Find("kissat") ?? ExternalCommand.Find("cadical") : ExternalCommand.Parse(command))
            ?? throw OracleException.Missing(command ?? "kissat or cadical");
        using var workspace = files.NewWorkspace();
        NodeFiles.Write(workspace.PathOf(Formula), LeafFormat.Cnf, problem, cancellation);
        var reply = new Reply();
        string[] arguments = keepProofs ? [workspace.PathOf(Formula), workspace.PathOf(Proof)] : [workspace.PathOf(Formula)];
        var ending = ChildProcess.Run(solver, arguments, Environment.CurrentDirectory, timeout, reply.Read, cancellation);
        switch (ending.ExitCode, reply.Status)
        {
            case (null, _) or (0, null or "UNKNOWN" or "INDETERMINATE"):
                return OracleAnswer.Unknown;
            case (20, "UNSATISFIABLE") when keepProofs && !File.Exists(workspace.PathOf(Proof)):
                throw OracleException.From(solver, ending, "wrote no proof");
            case (20, "UNSATISFIABLE"):
                return OracleAnswer.Refuted(keepProofs ? workspace.Rescue(Proof, ProofFormat.Drat, solver, ending) : null);
            case (10, "SATISFIABLE"):
                var solution = CnfWriter.Decode(problem.Model, reply.IsTrue);
                return problem.Admits(solution)
                    ? OracleAnswer.Witness(solution)
                    : throw OracleException.From(solver, ending, "returned a false model");
            default:
                throw OracleException.From(solver, ending, "gave no answer that agrees with its exit code");
        }
    }

    private sealed class Reply
    {
        // A bound on the memory that a solver's rubbish can take, far above the variables that a model can have.
        private const int MostVariables = 1 << 28;

        private readonly BitArray truth = new(0);

        /// <summary>Empty if the solver contradicts itself.</summary>
        public string? Status { get; private set; }

        public bool IsTrue(int variable) => variable < truth.Length && truth[variable];

        public void Read(string line)
        {
            if (line is ['s', ' ', .. var status])
                Status = Status is null || Status == status.Trim() ? status.Trim() : "";
            if (line is not ['v', ' ', ..])
                return;
            foreach (var word in line.AsSpan().Split(' '))
            {
                if (!int.TryParse(line.AsSpan(word), NumberStyles.None, CultureInfo.InvariantCulture, out var variable)
                    || variable >= MostVariables)
                    continue;
                if (variable >= truth.Length)
                    truth.Length = (2 * variable) + 1;
                truth[variable] = true;
            }
        }
    }
}
