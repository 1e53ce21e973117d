using System.Diagnostics;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Estimation;

/// <summary>
/// A dive for the methods that have no bound to go by. It makes brief attempts, and sorts the nodes that they leave open into
/// strata by their takes and depth.
/// </summary>
/// <param name="attempt">Gives the control of one attempt, which has the incumbent.</param>
internal sealed class PieceDive(ISubtreeSearch search, Func<IAttemptControl> attempt, int seed = 1) : IDive
{
    private readonly Strata strata = new(seed);

    public TreeSize? Run(int width, CancellationToken stopping)
    {
        double nodes = 0, seconds = 0, bytes = 0;
        var waiting = new Stack<(Subproblem Subproblem, int Depth, double Weight)>([(Subproblem.Root, 0, 1)]);
        while (!stopping.IsCancellationRequested && waiting.TryPop(out var next))
        {
            var (subproblem, depth, weight) = next;
            var takes = subproblem.Node.Path.Count(decision => decision.Taken);
            if (!strata.Keep(new Stratum(0, takes, depth), width, ref weight))
                continue;
            search.Begin(subproblem, default);
            var start = Stopwatch.GetTimestamp();
            search.Continue(attempt());
            var outcome = search.Finish();
            nodes += weight * outcome.Nodes;
            seconds += weight * Stopwatch.GetElapsedTime(start).TotalSeconds;
            bytes += weight * outcome.Fragment.Length;

            // Open nodes come deepest first. Their order stands in for their depth below a split, which their paths do not show.
            for (var i = outcome.Open.Count - 1; i >= 0; i--)
                waiting.Push((outcome.Open[i], Math.Max(outcome.Open[i].Node.Depth, depth + outcome.Open.Count - i), weight));
        }

        strata.EndDive();
        return stopping.IsCancellationRequested ? null : new TreeSize(nodes, seconds, bytes);
    }

    public void Dispose() => search.Dispose();
}
