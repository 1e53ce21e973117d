using Symbreak.Solvers.Processes;

namespace Symbreak.Solvers.Oracles;

/// <summary>A solver is missing or misbehaved. The message is ready to print.</summary>
internal sealed class OracleException(string message) : Exception(message)
{
    public static OracleException Missing(string command) =>
        new($"The solver was not found: {command}. Put it on PATH, or name it with --solver. --oracle cpsat needs none.");

    public static OracleException BadProof(ProofFile proof, ProofFault fault) => proof.Origin is var (solver, ending)
        ? new($"{From(solver, ending, "wrote no valid proof").Message}\nThe checker says: {fault.Cause}")
        : new($"The oracle gave no valid proof: {fault.Cause}");

    public static OracleException From(ExternalCommand solver, ChildResult ending, string fault) => new(
        $"{solver.Name} {fault} (exit code {ending.ExitCode}). "
            + (ending.LastOutput is "" ? "It printed nothing." : $"Its last output:\n{ending.LastOutput}"));
}
