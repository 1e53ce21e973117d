using System.Diagnostics;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Search;

/// <summary>
/// A span of time for a search whose solutions are its own affair, unless it is given a run to share them with.
/// </summary>
internal sealed class Budget(TimeSpan time, CancellationToken stopping, IAttemptControl? sharedWith = null) : IAttemptControl
{
    private readonly long start = Stopwatch.GetTimestamp();

    public TimeSpan Left => time - Stopwatch.GetElapsedTime(start);

    public bool ShouldYield => Left <= TimeSpan.Zero || stopping.IsCancellationRequested;

    public CancellationToken Stopping => stopping;

    public Solution? Incumbent => sharedWith?.Incumbent;

    public void Offer(Solution solution) => sharedWith?.Offer(solution);

    /// <summary>A part of the time that is left.</summary>
    public Budget Share(double fraction) => new(Left * fraction, stopping, sharedWith);

    public Budget AtMost(TimeSpan most) => new(Left < most ? Left : most, stopping, sharedWith);
}
