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
            var handles = rows.Select(row => Add(lp, row.Columns, row.Weights)).ToArray();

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
            Assert.All(handles, (handle, r) => Assert.Equal(multipliers[r], lp.Multipliers()[lp.PlaceOf(handle)], 1e-3));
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

    [Fact]
    public void Lanes_with_no_pins_take_the_same_steps_as_their_program()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var count = random.Next(2, 60);
            var lp = new ProximalLp(count);
            lp.Clear(slack: 0.5f, stepOfSlack: 2);
            for (var j = 0; j < count; j++)
                lp.AddColumn(random.NextSingle(), random.NextSingle() - 0.3f, 0.5f + random.NextSingle());
            for (var r = 0; r < 12; r++)
            {
                var length = r % 3 == 0 ? 2 : random.Next(2, count + 1);
                int[] columns = [.. Enumerable.Range(0, count).OrderBy(_ => random.Next()).Take(length)];
                Add(lp, columns, [.. columns.Select(_ => 1 + random.NextSingle())], slackWeight: r % 3 == 1 ? 1 : 0);
            }

            lp.Sweep();
            lp.Recentre();
            var lanes = new LaneLp(lp);
            lanes.Clear();
            lanes.Start();
            for (var step = 0; step < 3; step++)
            {
                lp.Sweep();
                lp.Recentre();
                lanes.Sweep();
                lanes.Recentre();
            }

            var lane = seed % LaneLp.Count;
            Assert.All(lp.Point.ToArray(), (value, j) => Assert.Equal(value, lanes.Point(lane)[j * LaneLp.Count], 1e-3));
            Assert.All(lp.Multipliers().ToArray(), (y, r) => Assert.Equal(y, lanes.Multipliers(lane)[r * LaneLp.Count], 1e-3));
            Assert.Equal(lp.Measure().Lagrangian, lanes.Measure().Lagrangian[lane], 1e-2);
        }
    }

    [Fact]
    public void Each_lane_reaches_the_optimum_under_its_own_pins()
    {
        var lp = new ProximalLp(7);
        lp.Clear(slack: 0, stepOfSlack: 0);
        for (var j = 0; j < 7; j++)
            lp.AddColumn(value: 0.5f, gain: 1, step: 1);
        for (var j = 0; j < 7; j++)
            lp.AddPair(j, 1, (j + 1) % 7, 1, bound: 1, multiplier: 0.5f);
        var lanes = new LaneLp(lp);
        lanes.Clear();
        lanes.Pin(lane: 1, column: 0, high: true);
        foreach (var column in new[] { 0, 1, 2 })
            lanes.Pin(lane: 15, column, high: false);

        lanes.Start();
        for (var round = 0; round < 200; round++)
        {
            lanes.Sweep();
            lanes.Sweep();
            lanes.Recentre();
        }

        var optima = lanes.Measure().Lagrangian;
        Assert.Equal(3.5, optima[0], 1e-2);
        Assert.Equal(3, optima[1], 1e-2);
        Assert.Equal(2, optima[15], 1e-2);
    }

    /// <summary>Adds a row with the bound 1, by the way that suits its length.</summary>
    private static int Add(ProximalLp lp, int[] columns, float[] weights, float slackWeight = 0)
    {
        if (columns.Length == 2 && slackWeight == 0)
            return lp.AddPair(columns[0], weights[0], columns[1], weights[1], bound: 1, multiplier: 0);
        if (columns.Length % 2 == 1)
            return lp.AddRow(columns, weights, slackWeight, bound: 1, multiplier: 0);
        var byColumn = new float[lp.Width];
        foreach (var (column, weight) in columns.Zip(weights))
            byColumn[column] = weight;
        return lp.AddDense(byColumn, slackWeight, bound: 1, multiplier: 0);
    }
}
