using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Storage;

/// <summary>What one transaction stores: all that an attempt's event will rest on, or just a solution.</summary>
internal sealed record Evidence(RankedSolution? Best, AttemptEvidence? Attempt = null);

/// <param name="Fragment">Compressed.</param>
internal sealed record AttemptEvidence(long Id, byte[] Fragment, IReadOnlyList<Subproblem> Open);

/// <param name="Rank">Higher is better: the objective's value, negated when minimising, or 0 without an objective.</param>
internal sealed record RankedSolution(long Rank, Solution Solution);
