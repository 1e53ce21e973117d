using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Attempts;

/// <summary>A running attempt's line to the rest of the run. The search polls it at every node, so reads must be cheap.</summary>
internal interface IAttemptControl
{
    /// <summary>The slice is over or a worker is idle: hand over the frontier. A black box has none, and ignores this.</summary>
    bool ShouldYield { get; }

    /// <summary>The host is stopping or the run is decided: return at once.</summary>
    CancellationToken Stopping { get; }

    /// <summary>The best solution that this host knows of.</summary>
    Solution? Incumbent { get; }

    /// <summary>Shares a solution, already checked exactly, without waiting for the attempt to end.</summary>
    void Offer(Solution solution);

    /// <summary>Does work on orbits in the canonicalizer pool, where there is one, and waits for it.</summary>
    T OnCanonicalizer<T>(Func<T> work) => work();
}
