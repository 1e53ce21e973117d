using Symbreak.Problems;

namespace Symbreak.Actors.Runs;

internal sealed record Trial(int Workers, int Canonicalizers, double NodesPerSecond);

/// <summary>
/// Measures pool sizes on a real run. The run is prepared and warmed up once, and each trial carries on from a copy of
/// it, so that all trials search the same part of the tree.
/// </summary>
internal sealed class Tuner(
    Problem problem, RunKind kind, string engineSettings, EngineFactory engines, CancellationToken cancellation)
{
    /// <summary>A larger pool must be this much faster to be chosen, since short trials are noisy.</summary>
    private const double Margin = 1.05;

    private static readonly TimeSpan DefaultTrial = TimeSpan.FromSeconds(4);

    /// <summary>Short, so that the trials soon have a frontier to start from.</summary>
    private static readonly TimeSpan WarmUpSlice = TimeSpan.FromSeconds(1);

    public Action<Trial>? OnTrial { get; init; }

    /// <param name="budget">For all the trials together, without the preparation.</param>
    public async Task<(Trial Best, IReadOnlyList<Trial> Trials)> TuneAsync(TimeSpan? budget)
    {
        var cores = Environment.ProcessorCount;
        int[] workers =
            [.. new[] { cores / 2, cores * 3 / 4, cores, cores + Math.Max(1, cores / 4) }.Where(size => size > 0).Distinct()];
        int[] canonicalizers = kind == RunKind.Enumerate && !EngineText.IsOfSearch(engineSettings)
            ? [.. new[] { 2, cores / 4, cores / 2 }.Where(size => size > 1).Distinct().Order()]
            : [];
        var length = budget / (workers.Length + canonicalizers.Length) ?? DefaultTrial;
        var scratch = Directory.CreateTempSubdirectory("symbreak-tune-");
        try
        {
            var start = Path.Combine(scratch.FullName, "start");
            await SearchFor(TimeSpan.Zero, new RunSettings(start) { Slice = WarmUpSlice });
            var before = Run.ReadNodes(start).Select(node => node.Id).ToHashSet();
            List<Trial> trials = [];
            if (Run.Status(start).Progress.Phase < RunPhase.Checking)
            {
                foreach (var size in workers)
                    trials.Add(await Measure(start, before, size, 1, length));
                var fastest = Best(trials).Workers;
                foreach (var size in canonicalizers)
                    trials.Add(await Measure(start, before, fastest, size, length));
            }

            var defaults = new Trial(RunSettings.DefaultWorkers, RunSettings.DefaultCanonicalizers, 0);
            return (trials.Count > 0 ? Best(trials) : defaults, trials);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static Trial Best(List<Trial> trials) =>
        trials.Aggregate((best, next) => next.NodesPerSecond > Margin * best.NodesPerSecond ? next : best);

    private async Task<Trial> Measure(string start, HashSet<long> before, int workers, int canonicalizers, TimeSpan length)
    {
        var copy = Directory.CreateDirectory($"{start}-{workers}-{canonicalizers}");
        foreach (var file in new DirectoryInfo(start).GetFiles())
            file.CopyTo(Path.Combine(copy.FullName, file.Name));
        await SearchFor(length, new RunSettings(copy.FullName) { Workers = workers, Canonicalizers = canonicalizers });

        var nodes = Run.ReadNodes(copy.FullName).Where(node => !before.Contains(node.Id)).ToList();
        var seconds = nodes.Count == 0
            ? 0
            : (nodes.Max(node => node.Start + node.Duration) - nodes.Min(node => node.Start)).TotalSeconds;
        var trial = new Trial(workers, canonicalizers, seconds > 0 ? nodes.Sum(node => node.Nodes) / seconds : 0);
        copy.Delete(recursive: true);
        OnTrial?.Invoke(trial);
        return trial;
    }

    /// <summary>The clock starts at the first report of a host, when its workers are running.</summary>
    private async Task SearchFor(TimeSpan length, RunSettings settings)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var started = false;
        try
        {
            await Run.StartAsync(problem, kind, engineSettings, settings with { OnProgress = Watch }, engines, stop.Token);
        }
        catch (RunStoppedException)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        void Watch(RunProgress progress)
        {
            if (!started && (started = progress.Hosts.Any(host => host.Load is not null)))
                (settings with { TimeLimit = length }).LimitTime(stop);
        }
    }
}
