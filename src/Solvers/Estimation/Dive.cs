using System.Diagnostics;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Estimation;

/// <summary>The size of a tree, or one sample of it.</summary>
internal readonly record struct TreeSize(double Nodes, double Seconds, double ProofBytes)
{
    public TreeSize Times(double factor) => new(factor * Nodes, factor * Seconds, factor * ProofBytes);
}

/// <summary>
/// Samples the tree's size by Knuth's random dive, stratified as Chen proposed. Take/ban trees are so lopsided that a
/// coin-flipping dive nearly always misses their bulk. This one walks the tree as the search does, and sorts nodes into
/// strata by their gap. The larger a stratum is known to be, from this dive and earlier ones, the likelier a node of it is
/// skipped; one that is kept stands for the skipped ones.
/// </summary>
internal sealed class Dive : IDisposable
{
    /// <summary>
    /// A gap this wide at the root tells the size of a subtree by itself. A narrower one needs takes and depth beside it.
    /// </summary>
    private const double WideGap = 20;

    private readonly ProofLog log;
    private readonly SearchNode node;
    private readonly Random random;
    private readonly Dictionary<(int Gap, int Takes, int Depth), double> earlier = [];
    private double? rootGap;
    private int runs;

    /// <param name="target">The least gain that beats the incumbent.</param>
    public Dive(Instance instance, SearchSettings settings, long? target, int seed = 1)
    {
        random = new Random(seed);
        log = new ProofLog(instance.Group);
        node = new SearchNode(instance, settings, log) { Target = target };
    }

    /// <summary>Null if it was stopped.</summary>
    /// <param name="width">More keeps more nodes of each stratum.</param>
    public TreeSize? Run(int width, CancellationToken stopping)
    {
        var (root, frames) = (node.Remember(), new Stack<(Fork Fork, SearchNode.Mark Mark, double Weight, int Depth)>());
        var seen = new Dictionary<(int Gap, int Takes, int Depth), double>();
        double weight = 1, nodes = 0, seconds = 0, bytes = 0;
        var depth = 0;
        log.Truncate(0);
        node.Resume(Subproblem.Root);
        while (!stopping.IsCancellationRequested)
        {
            log.Discard();
            var (start, standsFor) = (Stopwatch.GetTimestamp(), weight);
            var isOpen = !node.Prune();
            (nodes, bytes) = (nodes + standsFor, bytes + (standsFor * log.Mark()));
            seconds += standsFor * Stopwatch.GetElapsedTime(start).TotalSeconds;

            start = Stopwatch.GetTimestamp();
            var choice = isOpen && Keep() ? node.ChooseFork() : null;
            if (choice is { } fork)
            {
                frames.Push((fork, node.Remember(), weight, ++depth));
                node.Enter(fork, first: true);
                seconds += weight * Stopwatch.GetElapsedTime(start).TotalSeconds;
            }
            else if (frames.TryPop(out var frame))
            {
                node.Return(frame.Mark);
                node.Enter(frame.Fork, first: false);
                (weight, depth) = (frame.Weight, frame.Depth);
            }
            else
            {
                break;
            }
        }

        while (frames.TryPop(out var frame))
            node.Return(frame.Mark);
        node.Return(root);
        runs++;
        foreach (var (stratum, total) in seen)
            earlier[stratum] = earlier.GetValueOrDefault(stratum) + total;
        return stopping.IsCancellationRequested ? null : new TreeSize(nodes, seconds, bytes);

        bool Keep()
        {
            rootGap ??= node.Gap + 0.5;
            var share = double.IsFinite(node.Gap) ? Math.Sqrt(node.Gap / rootGap.Value) : 0;
            var (stratum, kept) = rootGap is > WideGap and < double.PositiveInfinity
                ? (((int)(24 * share), 0, 0), 16.0 * width)
                : (((int)(6 * share), node.Takes, depth), width);
            seen[stratum] = seen.GetValueOrDefault(stratum) + weight;
            var known = Math.Max(seen[stratum], earlier.GetValueOrDefault(stratum) / Math.Max(runs, 1));
            var chance = Math.Min(1, kept * weight / known);
            weight /= chance;
            return random.NextDouble() < chance;
        }
    }

    public void Dispose() => node.Dispose();
}
