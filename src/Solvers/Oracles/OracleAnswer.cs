using Symbreak.Problems.Models;
using Symbreak.Solvers.Processes;

namespace Symbreak.Solvers.Oracles;

public enum ProofFormat
{
    /// <summary>About the node's problem in the LP format, with the variable names that <c>export</c> gives.</summary>
    Vipr,

    /// <summary>About the node's problem in Symbreak's CNF encoding.</summary>
    Drat,
}

/// <summary>A solver's proof. The run takes the file over, checks it, and moves it beside the certificate.</summary>
public sealed record ProofFile(ProofFormat Format, string Path)
{
    /// <summary>The program that wrote it and how that ended, for the message if it fails.</summary>
    internal (ExternalCommand Solver, ChildResult Ending)? Origin { get; init; }
}

/// <summary>What an oracle found out about a node's problem.</summary>
public sealed class OracleAnswer
{
    private OracleAnswer(Solution? solution, bool isFinal, ProofFile? proof)
    {
        Solution = solution;
        IsFinal = isFinal;
        Proof = proof;
    }

    /// <summary>The time ran out, or the solver gave up at a limit of its own.</summary>
    public static OracleAnswer Unknown { get; } = new(null, isFinal: false, null);

    public Solution? Solution { get; }

    /// <summary>There is no solution, or none with a better objective value than <see cref="Solution"/>.</summary>
    public bool IsFinal { get; }

    public ProofFile? Proof { get; }

    /// <summary>The node's problem has no solution.</summary>
    public static OracleAnswer Refuted(ProofFile? proof = null) => new(null, isFinal: true, proof);

    /// <summary>A solution. If there is an objective, the oracle is then asked for a better one.</summary>
    public static OracleAnswer Witness(Solution solution) =>
        new(solution ?? throw new ArgumentNullException(nameof(solution)), isFinal: false, null);

    /// <summary>A solution that no other of the node's problem beats.</summary>
    public static OracleAnswer Optimal(Solution solution, ProofFile? proof = null) =>
        new(solution ?? throw new ArgumentNullException(nameof(solution)), isFinal: true, proof);
}
