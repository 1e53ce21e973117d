using Symbreak.Problems.Models;

namespace Symbreak.Proofs;

/// <summary>
/// What a certificate sets out to show. With no witness, that there is no solution; with one, that there is, and that
/// it is optimal if there is an objective. Only a witness to a yes/no question needs no tree.
/// </summary>
/// <param name="Enumeration">
/// A last tree lists the solutions: the optimal ones, after the tree for optimality, if there is an objective.
/// </param>
internal sealed record Claim(Solution? Witness, bool Enumeration = false);
