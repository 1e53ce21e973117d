using Symbreak.Problems.Models;
using Symbreak.Solvers.Estimation;

namespace Symbreak.Solvers.Tests.Search;

public class SamplerTests
{
    private static readonly Solution Worse = new([0]), Better = new([1]);

    [Fact]
    public void Dives_under_a_better_solution_replace_the_earlier_ones()
    {
        var estimate = Sample(divesAfterImprovement: 4);

        Assert.Equal((4, Better), (estimate.Dives, estimate.Best));
        Assert.Equal((25, 100, 400), (estimate.Low.Nodes, estimate.Expected.Nodes, estimate.High.Nodes));
    }

    [Fact]
    public void Until_one_has_ended_the_earlier_ones_stand_with_a_wider_range()
    {
        var estimate = Sample(divesAfterImprovement: 0);

        Assert.Equal((5, Better), (estimate.Dives, estimate.Best));
        Assert.Equal((6000, 72_000), (estimate.Expected.Nodes, estimate.High.Nodes));
        Assert.Equal(500, estimate.Low.Nodes, precision: 6);
    }

    private static Estimate Sample(int divesAfterImprovement)
    {
        using var deadline = new CancellationTokenSource();
        Sampler sampler = null;
        using var owned = sampler = new Sampler(
            (best, _) => ReferenceEquals(best, Worse)
                ? new EvenDive(nodes: 6000, dives: 5, () => sampler.Improve(Better))
                : new EvenDive(nodes: 100, divesAfterImprovement, deadline.Cancel),
            Worse,
            deadline.Token);
        sampler.Run(seed: 1);
        return sampler.Summarize();
    }

    /// <summary>Always gives one size, and does something in the dive after the given number.</summary>
    private sealed class EvenDive(int nodes, int dives, Action then) : IDive
    {
        private int made;

        public TreeSize? Run(int width, CancellationToken stopping)
        {
            if (made++ == dives)
                then();
            return stopping.IsCancellationRequested ? null : new TreeSize(nodes, 1, 1);
        }

        public void Dispose()
        {
        }
    }
}
