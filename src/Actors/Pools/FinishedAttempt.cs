using Symbreak.Actors.Protocol;
using Symbreak.Actors.Storage;
using Symbreak.Isomorphism;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Certificates;

namespace Symbreak.Actors.Pools;

/// <summary>An attempt's outcome on its way to the database.</summary>
internal sealed class FinishedAttempt
{
    /// <summary>
    /// A shorter fragment is compressed on its way to the database and not by its worker: the C allocator keeps megabytes
    /// for each thread that has used the compressor, and black boxes may have a thousand threads.
    /// </summary>
    private const int LongFragment = 1 << 16;

    private readonly bool compressed;
    private readonly Outcome outcome;
    private readonly RankedSolution? best;
    private readonly NodeSettled settled;

    /// <summary>Compresses a long fragment, so it belongs on the worker's thread.</summary>
    public FinishedAttempt(Node node, Outcome outcome, Incumbent incumbent, int slot, TimeSpan duration)
    {
        // The fragment rests on outcome.Best, and so on anything better. Storing the host's incumbent covers both.
        if (outcome.Best is { } solution)
            incumbent.Offer(solution);
        best = outcome.Best is null ? null : incumbent.Best;
        compressed = outcome.Fragment.Length >= LongFragment;
        var fragment = compressed ? CertificateWriter.Compress(outcome.Fragment) : outcome.Fragment;
        this.outcome = outcome with { Fragment = fragment, Found = [] };
        settled = new NodeSettled
        {
            Shares = { SharesOf(node, outcome.Open) },
            Nodes = outcome.Nodes,
            Leaves = outcome.Leaves,
            Slot = slot,
            StartUnixMilliseconds = (DateTimeOffset.UtcNow - duration).ToUnixTimeMilliseconds(),
            DurationMicroseconds = (long)duration.TotalMicroseconds,
            Deferred = outcome.Deferred,
        };
    }

    /// <summary>Numbers the attempt. The evidence must be stored before the event.</summary>
    public (Evidence Evidence, NodeSettled Event) Record(long node, Identifiers identifiers)
    {
        settled.Node = node;
        settled.Attempt = identifiers.NextAttempt(outcome.Open.Count);
        var fragment = compressed ? outcome.Fragment : CertificateWriter.Compress(outcome.Fragment);
        return (new Evidence(best, new AttemptEvidence(settled.Attempt, fragment, outcome.Open)), settled);
    }

    /// <summary>
    /// Where the engine makes no guess, each Branch halves the work. Ordinary splits leave no trace in a path, so the shares
    /// are capped at one in all.
    /// </summary>
    private static IEnumerable<float> SharesOf(Node parent, IReadOnlyList<Subproblem> open)
    {
        var shares = open.Select(child => child.Share ?? Math.ScaleB(1, -Math.Max(1, child.Node.Depth - parent.Depth))).ToList();
        var total = Math.Max(1, shares.Sum());
        return shares.Select(share => (float)(share / total));
    }
}
