using Symbreak.Solvers.Relaxations;

namespace Symbreak.Solvers.Tests.Search;

public class ProximalLpTests
{
    /// <summary>Rows of every length meet the pair, sparse and dense (vector) sweeps; the plain twin is one loop.</summary>
    [Fact]
    public void The_sweeps_agree_with_a_plain_loop()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            var count = random.Next(2, 60);
            float[] Draw(int length, float low, float high) =>
                [.. Enumerable.Range(0, length).Select(_ => low + ((high - low) * random.NextSingle()))];
            var (centre, gains, steps) = (Draw(count, 0, 1), Draw(count, -1, 1), Draw(count, 0.5f, 2));
            var rows = Enumerable.Range(0, 12).Select(_ => random.Next(3) == 0 ? 2 : random.Next(2, count + 1))
                .OrderBy(length => length != 2)
                .Select(length => (Columns: Enumerable.Range(0, count).OrderBy(_ => random.Next()).Take(length).ToArray(),
                    Weights: Draw(length, -1, 2))).ToArray();
            var lp = new ProximalLp(count);
            lp.Clear(slack: 0, stepOfSlack: 0);
            for (var j = 0; j < count; j++)
                lp.AddColumn(centre[j], gains[j], steps[j]);
            var handles =
                rows.Select(row => lp.AddRow(row.Columns, row.Weights, slackWeight: 0, bound: 1, multiplier: 0)).ToArray();

            var multipliers = new double[rows.Length];
            double ValueOf(int j) => Math.Clamp(
                centre[j] + (steps[j] * (gains[j] - rows.Select((row, r) =>
                    Array.IndexOf(row.Columns, j) is var i and >= 0 ? multipliers[r] * row.Weights[i] : 0).Sum())), 0, 1);
            for (var sweep = 0; sweep < 3; sweep++)
            {
                lp.Sweep();
                foreach (var (r, row) in rows.Index())
                {
                    var excess = row.Columns.Zip(row.Weights, (j, weight) => weight * ValueOf(j)).Sum() - 1;
                    multipliers[r] = Math.Max(0, multipliers[r]
                        + (excess / row.Columns.Zip(row.Weights, (j, weight) => weight * weight * steps[j]).Sum()));
                }
            }

            lp.Recentre();
            Assert.All(Enumerable.Range(0, rows.Length), r => Assert.Equal(multipliers[r], lp.Multiplier(handles[r]), 1e-3));
            Assert.All(Enumerable.Range(0, count), j => Assert.Equal(ValueOf(j), lp.Point[j], 1e-3));
        }
    }

    [Fact]
    public void The_bound_falls_to_the_optimum_of_an_odd_cycle()
    {
        var lp = new ProximalLp(7);
        lp.Clear(slack: 0, stepOfSlack: 0);
        for (var j = 0; j < 7; j++)
            lp.AddColumn(value: 0, gain: 1, step: 1);
        for (var j = 0; j < 7; j++)
            lp.AddRow([j, (j + 1) % 7], [1, 1], slackWeight: 0, bound: 1, multiplier: 0);

        for (var round = 0; round < 200; round++)
        {
            lp.Sweep();
            lp.Sweep();
            lp.Recentre();
            Assert.True(lp.Measure().Bound >= 3.5 - 1e-4);
        }

        Assert.Equal(3.5, lp.Measure().Bound, 1e-3);
    }
}
