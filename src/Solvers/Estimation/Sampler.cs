using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Estimation;

/// <summary>
/// Gathers the dives of several threads. A tree that must beat a worse solution can be larger by many orders of magnitude, so
/// when a better one turns up, the dives under way are stopped and those made so far stand only until another ends.
/// </summary>
/// <param name="start">Gives a dive through the tree that must beat a solution, with a seed.</param>
internal sealed class Sampler(Func<Solution?, int, IDive> start, Solution? best, CancellationToken deadline) : IDisposable
{
    private const int WidestDive = 16;

    /// <summary>
    /// The range reaches this factor to each side. Dives can miss a rare, heavy subtree, and a run's tree depends on its timing.
    /// </summary>
    private const double Spread = 4;

    /// <summary>Until a dive this wide has ended, the range is <see cref="Doubt"/> times as wide on each side.</summary>
    private const int TellingWidth = 8, Doubt = 3;

    private readonly Lock gate = new();
    private readonly List<Premise> premises = [new(best, deadline)];

    /// <summary>Dives on this thread until the deadline.</summary>
    public void Run(int seed)
    {
        while (!deadline.IsCancellationRequested)
        {
            Premise premise;
            lock (gate)
                premise = premises[^1];
            using var dive = start(premise.Best, seed);
            for (var width = 1; dive.Run(width, premise.End.Token) is { } size; width = Math.Min(2 * width, WidestDive))
            {
                lock (gate)
                    premise.Samples.Add(new Sample(size, width));
            }
        }
    }

    public void Improve(Solution better)
    {
        lock (gate)
        {
            premises.Add(new Premise(better, deadline));
            premises[^2].End.Cancel();
        }
    }

    /// <summary>Wider dives count for more, and the range takes in every one of the widest. Null if no dive ended.</summary>
    public Estimate? Summarize()
    {
        using var held = gate.EnterScope();
        if (premises.FindLast(premise => premise.Samples.Count > 0)?.Samples is not { } samples)
            return null;
        double Mean(Func<TreeSize, double> of) =>
            samples.Sum(sample => sample.Width * of(sample.Size)) / samples.Sum(sample => sample.Width);
        var mean = new TreeSize(Mean(size => size.Nodes), Mean(size => size.Seconds), Mean(size => size.ProofBytes));
        var widest = samples.Max(sample => sample.Width);
        var ratios = samples.Where(sample => sample.Width == widest).Select(sample => sample.Size.Nodes / mean.Nodes).ToList();
        var spread = Spread * (widest < TellingWidth || premises[^1].Samples.Count == 0 ? Doubt : 1);
        var (low, high) = (Math.Min(1 / spread, ratios.Min()), Math.Max(spread, ratios.Max()));
        return new Estimate(mean, mean.Times(low), mean.Times(high), samples.Count, premises[^1].Best);
    }

    public void Dispose() => premises.ForEach(premise => premise.End.Dispose());

    private readonly record struct Sample(TreeSize Size, int Width);

    /// <summary>The dives that suppose one solution to be optimal.</summary>
    private sealed class Premise(Solution? best, CancellationToken deadline)
    {
        public Solution? Best => best;

        public CancellationTokenSource End { get; } = CancellationTokenSource.CreateLinkedTokenSource(deadline);

        public List<Sample> Samples { get; } = [];
    }
}
