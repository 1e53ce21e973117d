namespace Symbreak.Proofs;

/// <summary>What a certificate that passed its check says of its problem.</summary>
public enum ProofStatus
{
    /// <summary>Some leaves are left to other solvers.</summary>
    Unfinished,
    Infeasible,
    Feasible,
    Optimal,
}
