using System.Diagnostics;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Learning;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Estimation;

/// <summary>A dive through the tree of a <see cref="LearningSearch"/>. With no bound to go by, strata are of takes and depth.</summary>
/// <param name="run">It has the incumbent.</param>
internal sealed class LearningDive(Instance instance, SearchSettings settings, IAttemptControl run, int seed = 1) : IDive
{
    /// <summary>A number takes five bytes or so, and about half of the derivations are written.</summary>
    private const double BytesPerNumber = 2.5;

    private readonly LearningSearch search = new(instance, settings);
    private readonly Strata strata = new(seed);

    public TreeSize? Run(int width, CancellationToken stopping)
    {
        var control = new Budget(TimeSpan.MaxValue, stopping, run);
        List<double> weights = [1];
        double nodes = 0, seconds = 0, bytes = 0;
        search.Begin(Subproblem.Root, default);
        for (var goesOn = true; goesOn && !stopping.IsCancellationRequested;)
        {
            var (start, size, depth) = (Stopwatch.GetTimestamp(), search.ProofSize, search.Depth);
            var weight = weights[depth];
            var fork = search.Examine(control);
            nodes += weight;
            seconds += weight * Stopwatch.GetElapsedTime(start).TotalSeconds;
            bytes += weight * BytesPerNumber * (search.ProofSize - size);
            if (fork is not null && !strata.Keep(new Stratum(0, search.Takes, depth), width, ref weight))
                fork = null;
            weights.RemoveRange(depth + 1, weights.Count - depth - 1);
            weights.Add(weight);
            goesOn = search.Move(fork);
        }

        strata.EndDive();
        return stopping.IsCancellationRequested ? null : new TreeSize(nodes, seconds, bytes);
    }

    public void Dispose() => search.Dispose();
}
