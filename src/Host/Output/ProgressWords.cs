using Symbreak.Actors.Runs;
using Symbreak.Problems.Models;

namespace Symbreak.Host.Output;

/// <summary>A run's progress in words, for the live display, the plain lines and <c>status</c> alike.</summary>
internal static class ProgressWords
{
    private const double SecondsInACentury = 3.2e9;

    public static readonly string[] HostColumns = ["host", "nodes", "solvers", "canonicalizers", "journal"];

    public static bool IsSearching(RunProgress progress) => progress.Phase is RunPhase.Searching or RunPhase.Enumerating;

    public static string Phase(RunProgress progress) =>
        progress.Phase == RunPhase.Checking ? "Checking the certificate" : $"{progress.Phase}";

    public static string Share(RunProgress progress, Pace? pace) =>
        $"about {Math.Min(progress.ShareDone, 0.999):0.0%} done" + pace?.SecondsLeft switch
        {
            null => "",
            > SecondsInACentury => ", over a century left",
            var seconds => $", roughly {Phrases.Duration(Math.Max(1, Math.Round(seconds.Value)))} left",
        };

    public static string Counts(RunProgress progress, Pace? pace) =>
        Phrases.Count(progress.Nodes, "node") +
        (pace?.NodesPerSecond is { } speed ? $" ({speed:#,0.#} a second)" : "") +
        $", {progress.OpenNodes:N0} open" +
        (ObjectiveValue.Of(progress.Best, progress.Denominator) is { } best ? $", best value {best}" : "");

    public static string Line(RunProgress progress, Pace? pace = null) =>
        IsSearching(progress) ? $"{Phase(progress)}: {Share(progress, pace)}; {Counts(progress, pace)}" : Phase(progress);

    public static string[] HostRow(HostProgress host) => host.Load is { } load
        ?
        [
            Phrases.Printable(host.Address), $"{host.Nodes:N0}", Pool(load.Solvers), Pool(load.Canonicalizers),
            Time(load.JournalLatency),
        ]
        : [Phrases.Printable(host.Address), $"{host.Nodes:N0}", "-", "-", "-"];

    private static string Pool(PoolLoad pool) => $"{pool.Size}, {pool.BusyShare:0%} busy, wait {Time(pool.QueueWait)}";

    private static string Time(TimeSpan time) => Phrases.Duration(time.TotalSeconds);
}
