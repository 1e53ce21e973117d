using Symbreak.Problems;
using Symbreak.Solvers.Relaxations;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests.Search;

public class ExactSumTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(-1.0)]
    [InlineData(1e17)]
    [InlineData(1e300)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void No_multipliers_refute_a_node_that_has_a_solution(double multiplier)
    {
        var instance = Instance.Whole(
            new RowPool(Problem.Parse("ground 3\nfamily F\nforall S, T in F: S & T != {}\ncount(S in F) >= 4").Model));
        var (domains, log) = (new Domains(instance.Model), new ProofLog(instance.Group));
        var sum = new ExactSum(instance, domains, new Propagator(instance, domains, new ConflictGraph(8), log), log);

        foreach (var claimed in new[] { -1e-12, -1, -1e30, double.NegativeInfinity, double.NaN })
            Assert.True(sum.Apply(new Liar(instance, multiplier), new Forecast(claimed, Reach: 1, Gap: -1)));
        Assert.Equal(0, log.Mark());
    }

    private sealed class Liar(Instance instance, double multiplier) : IRelaxation
    {
        public float[] Point => [];

        public Forecast Solve(long? target, CancellationToken stopping) => Forecast.Nothing;

        public void CollectMultipliers(List<WeightedRow> result) =>
            result.AddRange(instance.Rows.Select(row => new WeightedRow(row, null, multiplier)));

        public void Push()
        {
        }

        public void Pop()
        {
        }

        public void Dispose()
        {
        }
    }
}
