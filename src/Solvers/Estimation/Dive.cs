using System.Diagnostics;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Estimation;

/// <summary>A dive through the tree of a <see cref="TreeSearch"/>. It sorts nodes into strata by their gap.</summary>
internal sealed class Dive : IDive
{
    /// <summary>
    /// A gap this wide at the root tells the size of a subtree by itself. A narrower one needs takes and depth beside it.
    /// </summary>
    private const double WideGap = 20;

    /// <summary>The nodes kept of each such stratum, for each unit of width. With many rows, a wide dive would not end.</summary>
    private const int KeptPerWidth = 16, DearKeptPerWidth = 2, ManyRows = 1_000_000;

    private readonly double keptPerWidth;
    private readonly ProofLog log;
    private readonly SearchNode node;
    private readonly Strata strata;
    private double? rootGap;

    /// <param name="target">The least gain that beats the incumbent.</param>
    public Dive(Instance instance, SearchSettings settings, long? target, int seed = 1)
    {
        keptPerWidth = instance.Rows.Length > ManyRows ? DearKeptPerWidth : KeptPerWidth;
        strata = new Strata(seed);
        log = new ProofLog(instance.Group);
        node = new SearchNode(instance, settings, log) { Target = target };
    }

    public TreeSize? Run(int width, CancellationToken stopping)
    {
        var (root, frames) = (node.Remember(), new Stack<(Fork Fork, SearchNode.Mark Mark, double Weight, int Depth)>());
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
        strata.EndDive();
        return stopping.IsCancellationRequested ? null : new TreeSize(nodes, seconds, bytes);

        bool Keep()
        {
            rootGap ??= node.Gap + 0.5;
            var share = double.IsFinite(node.Gap) ? Math.Sqrt(node.Gap / rootGap.Value) : 0;
            return rootGap is > WideGap and < double.PositiveInfinity
                ? strata.Keep(new Stratum((int)(24 * share), 0, 0), keptPerWidth * width, ref weight)
                : strata.Keep(new Stratum((int)(6 * share), node.Takes, depth), width, ref weight);
        }
    }

    public void Dispose() => node.Dispose();
}
