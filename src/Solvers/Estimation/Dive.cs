using System.Diagnostics;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Estimation;

/// <summary>
/// A dive through the tree of a <see cref="TreeSearch"/>. It sorts nodes into strata by their gap and takes. A run of bans can
/// stay in one stratum for a hundred nodes, and would hardly ever be followed to its end if each of them might be skipped. So
/// only the first may.
/// </summary>
internal sealed class Dive : IDive
{
    /// <summary>
    /// A gap this wide at the root tells the size of a subtree by itself. A narrower one needs the depth beside it.
    /// </summary>
    private const double WideGap = 20;

    /// <summary>The nodes kept of each such stratum, for each unit of width.</summary>
    private const double KeptPerWidth = 2;

    private readonly ProofLog log;
    private readonly SearchNode node;
    private readonly Strata strata;
    private double? rootGap;

    /// <param name="target">The least gain that beats the incumbent.</param>
    public Dive(Instance instance, SearchSettings settings, long? target, int seed = 1)
    {
        strata = new Strata(seed);
        log = new ProofLog(instance.Group);
        node = new SearchNode(instance, settings, log) { Target = target };
    }

    /// <summary>Hears of each solution met that beats the target.</summary>
    public Action<Solution>? Offer { get; init; }

    public TreeSize? Run(int width, CancellationToken stopping)
    {
        var (root, frames) = (node.Remember(), new Stack<Frame>());
        double weight = 1, nodes = 0, seconds = 0, bytes = 0;
        var depth = 0;
        Stratum? stratum = null;
        log.Truncate(0);
        node.Stopping = stopping;
        node.Resume(Subproblem.Root);
        while (!stopping.IsCancellationRequested)
        {
            log.Discard();
            var (start, standsFor) = (Stopwatch.GetTimestamp(), weight);
            var isOpen = !node.Prune();
            (nodes, bytes) = (nodes + standsFor, bytes + (standsFor * log.Mark()));
            seconds += standsFor * Stopwatch.GetElapsedTime(start).TotalSeconds;

            start = Stopwatch.GetTimestamp();
            if (isOpen && node.Round() is { } solution)
                Offer?.Invoke(solution);
            var choice = isOpen && Keep() ? node.ChooseFork() : null;
            if (choice is { } fork)
            {
                frames.Push(new Frame(fork, node.Remember(), weight, ++depth, stratum));
                stratum = null;
                node.Enter(fork, first: true);
                seconds += weight * Stopwatch.GetElapsedTime(start).TotalSeconds;
            }
            else if (frames.TryPop(out var frame))
            {
                node.Return(frame.Mark);
                node.Enter(frame.Fork, first: false);
                (weight, depth, stratum) = (frame.Weight, frame.Depth, frame.Stratum);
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
            var isWide = rootGap is > WideGap and < double.PositiveInfinity;
            var parent = stratum;
            stratum = isWide ? new Stratum((int)(24 * share), node.Takes, 0) : new Stratum((int)(6 * share), node.Takes, depth);
            return (isWide && stratum.Value.Gap >= parent?.Gap)
                || strata.Keep(stratum.Value, isWide ? KeptPerWidth * width : width, ref weight);
        }
    }

    public void Dispose() => node.Dispose();

    /// <summary>A fork whose second child is still to come.</summary>
    private readonly record struct Frame(Fork Fork, SearchNode.Mark Mark, double Weight, int Depth, Stratum? Stratum);
}
