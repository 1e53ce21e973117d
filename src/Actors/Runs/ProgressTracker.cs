using System.Diagnostics;
using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Scheduling;
using Symbreak.Actors.Storage;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Wording;

namespace Symbreak.Actors.Runs;

/// <summary>Keeps the latest picture of a run, and shows it to the caller and, through the folder, to <c>status</c>.</summary>
internal sealed class ProgressTracker : IAsyncDisposable
{
    private const int TicksPerWrite = 4;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private readonly Lock gate = new();
    private readonly PeriodicTimer timer = new(Tick);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Dictionary<long, string> addresses = [];
    private readonly RunFolder folder;
    private readonly Problem problem;
    private readonly Incumbent incumbent;
    private readonly Action<RunProgress>? show;
    private readonly Task ticking;
    private volatile RunProgress counts;
    private bool ended;

    /// <summary>Evaluating the source can take a while, so each incumbent is evaluated once.</summary>
    private ValuedSolution? valued;

    public ProgressTracker(RunFolder folder, Problem problem, Incumbent incumbent, Action<RunProgress>? show)
    {
        this.folder = folder;
        this.problem = problem;
        this.incumbent = incumbent;
        this.show = show;
        var state = folder.ReadState();
        Symmetries = state?.Result.Symmetries;
        counts = state?.Progress is { } earlier
            ? earlier with { Hosts = Departed(earlier) }
            : new RunProgress(RunPhase.Preparing);
        ticking = TickAsync();
    }

    public RunPhase Phase { get; set; }

    public GroupSize? Symmetries { get; set; }

    private RunProgress Progress =>
        counts with { Phase = Phase, Best = BestValue(), Denominator = problem.Model.Denominator, Elapsed = clock.Elapsed };

    public void Know(IEnumerable<Session> sessions)
    {
        foreach (var session in sessions)
            addresses[session.Id] = session.Address;
    }

    /// <summary>Called by whoever owns the frontier: first the host, then its coordinator.</summary>
    public void Publish(Frontier frontier, IEnumerable<HostReport> reports)
    {
        SortedDictionary<string, HostProgress> hosts = new(StringComparer.Ordinal);
        foreach (var report in reports.OrderBy(report => report.Session))
        {
            addresses[report.Session] = report.Address;
            var latency = TimeSpan.FromSeconds(report.JournalLatencySeconds);
            hosts[report.Address] =
                new HostProgress(report.Address, 0, new HostLoad(LoadOf(report.Solvers), LoadOf(report.Canonicalizers), latency));
        }

        foreach (var (session, nodes) in frontier.NodesBySession)
        {
            var address = addresses.GetValueOrDefault(session, "unknown");
            hosts[address] = hosts.TryGetValue(address, out var host)
                ? host with { Nodes = host.Nodes + nodes }
                : new HostProgress(address, nodes);
        }

        counts = new RunProgress(Phase)
        {
            Nodes = frontier.Nodes,
            Leaves = frontier.Leaves,
            DurableNodes = frontier.Settled,
            OpenNodes = frontier.Open.Count,
            ShareDone = frontier.ShareDone,
            Hosts = [.. hosts.Values],
        };
    }

    /// <summary>Records the checker's verdict as the run's result.</summary>
    public RunResult Finish(RunDefinition definition, Verdict verdict)
    {
        Phase = RunPhase.Finished;
        var progress = Progress with { ShareDone = 1, OpenNodes = 0, Hosts = Departed(counts) };
        var result = RunResult.Of(verdict, folder.Certificate, Symmetries).After(progress);
        End(new RunState(
            result, progress, Checked: FileStamp.Of(folder.Certificate), Proofs: ProofsStamp.Of(folder),
            Seal: RunSeal.Of(folder, definition, result)));
        return result;
    }

    public RunResult Stop(string? failure)
    {
        var progress = Progress with { Hosts = Departed(counts) };
        var result = ResultOf(progress, incumbent.Best?.Solution);
        End(new RunState(result, progress, failure));
        return result;
    }

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await ticking;
    }

    private long? BestValue()
    {
        if (incumbent.Best?.Solution is not { } solution)
            return null;
        var known = valued;
        if (!ReferenceEquals(known?.Solution, solution))
            valued = known = new ValuedSolution(solution, problem.ScaledValueOf(solution));
        return known.Value;
    }

    private static PoolLoad LoadOf(PoolReport report) =>
        new(report.Size, report.BusyShare, TimeSpan.FromSeconds(report.QueueWaitSeconds));

    private static List<HostProgress> Departed(RunProgress progress) =>
        [.. progress.Hosts.Where(host => host.Nodes > 0).Select(host => host with { Load = null })];

    private RunResult ResultOf(RunProgress progress, Solution? witness) => new(RunVerdict.Unfinished)
    {
        Value = progress.Best,
        Denominator = progress.Denominator,
        Witness = RunResult.FamiliesOf(problem.Model, witness),
        Numbers = RunResult.NumbersOf(problem, witness),
        Values = witness?.Values,
        Assumptions = problem.Assumptions,
        Warnings = problem.Warnings,
        Symmetries = Symmetries,
        Nodes = progress.Nodes,
        Leaves = progress.Leaves,
        Hosts = progress.Hosts,
    };

    private void End(RunState state)
    {
        lock (gate)
        {
            ended = true;
            folder.TryWrite(state);
            show?.Invoke(state.Progress);
        }
    }

    private async Task TickAsync()
    {
        for (var tick = 0; await timer.WaitForNextTickAsync(); tick++)
        {
            lock (gate)
            {
                if (ended)
                    return;
                var progress = Progress;
                show?.Invoke(progress);
                if (tick % TicksPerWrite == 1)
                    folder.TryWrite(new RunState(ResultOf(progress, incumbent.Best?.Solution), progress));
            }
        }
    }

    private sealed record ValuedSolution(Solution Solution, long? Value);
}
