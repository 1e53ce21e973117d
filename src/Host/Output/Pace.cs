using Symbreak.Actors.Runs;

namespace Symbreak.Host.Output;

/// <summary>
/// Speed and time left, from the progress that this process has seen. Work done before a resume does not count.
/// </summary>
internal sealed class Pace
{
    /// <summary>Work is stored a slice at a time, so a shorter window would make the speed jump about.</summary>
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(30);

    private readonly Queue<RunProgress> recent = new();

    // The easy parts of a tree go first, so the time left is judged from the later half or more of the time spent.
    private RunProgress? baseline;
    private RunProgress? nextBaseline;

    public double? NodesPerSecond { get; private set; }

    public double? SecondsLeft { get; private set; }

    public void Observe(RunProgress now)
    {
        if (baseline?.Phase != now.Phase)
        {
            baseline = nextBaseline = now;
            recent.Clear();
            (NodesPerSecond, SecondsLeft) = (null, null);
        }

        if (recent.Count > 0 && recent.Last().Nodes == now.Nodes)
            return;
        recent.Enqueue(now);
        while (recent.Count > 2 && now.Elapsed - recent.Peek().Elapsed > Window)
            recent.Dequeue();
        if ((now.Elapsed - recent.Peek().Elapsed).TotalSeconds is > 0 and var seconds)
            NodesPerSecond = (now.Nodes - recent.Peek().Nodes) / seconds;
        if (now.Elapsed >= 2 * nextBaseline!.Elapsed)
            (baseline, nextBaseline) = (nextBaseline, now);
        if (now.ShareDone - baseline.ShareDone is > 0 and var gained)
            SecondsLeft = (now.Elapsed - baseline.Elapsed).TotalSeconds * (1 - now.ShareDone) / gained;
    }
}
