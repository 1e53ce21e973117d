namespace Symbreak.Solvers.Hunting;

/// <summary>
/// Says when a host hunts: never in its first seconds of search, and then for a time that grows with the square root of
/// the time searched. So an easy problem pays nothing and a long proof next to nothing.
/// </summary>
internal sealed class HuntSchedule
{
    public static readonly TimeSpan HuntLength = TimeSpan.FromSeconds(1);

    private const double QuietSeconds = 4;

    private readonly Lock gate = new();
    private double searchedSeconds;
    private int hunts;

    public void Searched(TimeSpan time)
    {
        lock (gate)
            searchedSeconds += time.TotalSeconds;
    }

    /// <summary>The seed of a hunt that is due, which the caller must then make.</summary>
    public int? Claim()
    {
        lock (gate)
            return searchedSeconds >= QuietSeconds + (2 * hunts * hunts) ? hunts++ : null;
    }
}
