using System.Diagnostics;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Estimation;

/// <summary>The size of a tree, or one sample of it.</summary>
internal readonly record struct TreeSize(double Nodes, double Seconds, double ProofBytes);

/// <summary>
/// One unbiased sample of the tree's size, by Chen's stratified form of Knuth's random dive. Take/ban trees are so
/// lopsided that a coin-flipping dive nearly always misses their bulk. This one keeps a node for each number of takes and
/// rough amount of fixed variables; when two meet, one is drawn to stand for both. Each kept node is searched for a few steps.
/// </summary>
internal sealed class Dive(IWorker worker, Solution? incumbent, int stateGrain, Random random, CancellationToken stopping) : IAttemptControl
{
    private const int NodesPerVisit = 12;

    private int polls;
    private long firstPoll;

    public bool ShouldYield
    {
        get
        {
            if (polls++ == 0)
                firstPoll = Stopwatch.GetTimestamp();
            return polls >= NodesPerVisit;
        }
    }

    public CancellationToken Stopping => stopping;

    public Solution? Incumbent { get; private set; } = incumbent;

    public void Offer(Solution solution) => Incumbent = solution;

    /// <summary>Null if it was stopped.</summary>
    public TreeSize? Run()
    {
        var strata = new SortedDictionary<(int Takes, int Fixed), (Subproblem Node, double Weight)> { [(0, 0)] = (Subproblem.Root, 1) };
        double nodes = 0, bytes = 0, warmNodes = 0, warmSeconds = 0;
        while (strata.Count > 0)
        {
            var (key, (subproblem, weight)) = strata.First();
            strata.Remove(key);
            polls = 0;
            if (stopping.IsCancellationRequested || worker.Attempt(subproblem, default, this) is not { } outcome)
                return null;
            (nodes, bytes) = (nodes + (weight * outcome.Nodes), bytes + (weight * outcome.Fragment.Length));

            // A visit's first node starts cold, as few nodes of a real run do, so it is left out of the timing.
            if (outcome.Nodes > 1)
                (warmNodes, warmSeconds) = (warmNodes + (weight * (outcome.Nodes - 1)), warmSeconds + (weight * Stopwatch.GetElapsedTime(firstPoll).TotalSeconds));
            foreach (var open in outcome.Open)
            {
                var stratum = (open.Node.Path.Count(decision => decision.Taken), open.State.Length / stateGrain);
                var total = weight + (strata.TryGetValue(stratum, out var held) ? held.Weight : 0);
                strata[stratum] = (random.NextDouble() * total < weight ? open : held.Node, total);
            }
        }

        return new TreeSize(nodes, warmNodes == 0 ? 0 : nodes * warmSeconds / warmNodes, bytes);
    }
}
