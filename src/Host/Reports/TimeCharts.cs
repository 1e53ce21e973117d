using Symbreak.Actors.Runs;
using Symbreak.Host.Output;

namespace Symbreak.Host.Reports;

/// <summary>Where a run's time went.</summary>
internal sealed class TimeCharts
{
    private const int BarsPerDecade = 5;
    private const int TimeBars = 120;
    private const double ShortestSeconds = 1e-6;

    /// <summary>A longer gap between attempts is a stop, which would flatten the chart if it were drawn.</summary>
    private const double LongestPauseSeconds = 10;

    private readonly List<double> leafSeconds = [];
    private readonly List<(double Start, double Seconds)> attempts = [];

    public void Add(DurableNode node)
    {
        var seconds = Math.Max(ShortestSeconds, node.Duration.TotalSeconds);
        attempts.Add(((node.Start - DateTimeOffset.UnixEpoch).TotalSeconds, seconds));
        if (node.Children == 0)
            leafSeconds.Add(seconds);
    }

    public BarChart? LeafTimes()
    {
        if (leafSeconds.Count == 0)
            return null;
        var firstDecade = (int)Math.Floor(Math.Log10(leafSeconds.Min()));
        var decades = Math.Max(2, (int)Math.Floor(Math.Log10(leafSeconds.Max())) + 1 - firstDecade);
        var counts = new int[decades * BarsPerDecade];
        foreach (var seconds in leafSeconds)
            counts[Math.Min(counts.Length - 1, (int)((Math.Log10(seconds) - firstDecade) * BarsPerDecade))]++;

        double Edge(int bar) => Math.Pow(10, firstDecade + ((double)bar / BarsPerDecade));
        return new BarChart(
            "time (log scale)",
            "leaves",
            [.. counts.Select(
                (count, bar) => ((double)count, $"{count:N0} from {Phrases.Duration(Edge(bar))} to {Phrases.Duration(Edge(bar + 1))}"))],
            Enumerable.Range(0, decades + 1)
                .Select(decade => ((double)decade * BarsPerDecade, Phrases.Duration(Edge(decade * BarsPerDecade)))));
    }

    public BarChart? WorkerUse()
    {
        if (attempts.Count == 0)
            return null;
        var spans = WithoutStops();
        var total = spans.Max(span => span.End);
        var barSeconds = total / TimeBars;
        var busy = new double[TimeBars];
        foreach (var (start, end) in spans)
        {
            for (var bar = (int)(start / barSeconds); bar < TimeBars && bar * barSeconds < end; bar++)
                busy[bar] += (Math.Min(end, (bar + 1) * barSeconds) - Math.Max(start, bar * barSeconds)) / barSeconds;
        }

        var unit = total > 18_000 ? 3600 : total > 300 ? 60 : 1;
        var step = BarChart.RoundStep(total / unit) * unit;
        return new BarChart(
            "time",
            "busy workers",
            [.. busy.Select((workers, bar) => (workers, $"{workers:0.#} at {Phrases.Duration(bar * barSeconds)}"))],
            Enumerable.Range(0, (int)(total / step) + 1)
                .Select(tick => (tick * step / barSeconds, Phrases.Duration(tick * step))));
    }

    private List<(double Start, double End)> WithoutStops()
    {
        attempts.Sort();
        List<(double Start, double End)> spans = [];
        var (origin, latestEnd) = (attempts[0].Start, 0.0);
        foreach (var (start, seconds) in attempts)
        {
            if (start - origin - latestEnd > LongestPauseSeconds)
                origin = start - latestEnd;
            spans.Add((start - origin, start - origin + seconds));
            latestEnd = Math.Max(latestEnd, spans[^1].End);
        }

        return spans;
    }
}
