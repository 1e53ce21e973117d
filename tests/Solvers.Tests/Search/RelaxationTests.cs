using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Relaxations;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests.Search;

public class RelaxationTests
{
    private const string Intersecting = "ground 6\nfamily F\nforall S, T in F: S & T != {}\n";

    /// <summary>A set and its complement cannot both be in, so the bound is 32, as a counting row or as an objective.</summary>
    [Theory]
    [InlineData("count(S in F) >= 33", null)]
    [InlineData("maximize count(S in F)", 35L)]
    [InlineData("maximize 7 * count(S in F)", 244L)]
    public void A_refutation_comes_with_small_whole_multipliers_that_hold_exactly(string goal, long? target)
    {
        var instance = Instance.Whole(new RowPool(Problem.Parse(Intersecting + goal).Model));
        var domains = new Domains(instance.Model);
        using var relaxation = new ProximalRelaxation(instance, domains, ConflictGraph.None);
        var forecast = relaxation.Solve(target);
        List<WeightedRow> rows = [];

        Assert.True(forecast.Slack < 0);
        Assert.True(relaxation.CollectWholeRefutation(-forecast.Slack, rows));
        var (sum, bound) = (new long[instance.Variables.Length], 0L);
        foreach (var (number, _, multiplier) in rows)
        {
            Assert.InRange(multiplier, 1, 1000);
            Assert.Equal(Math.Round(multiplier), multiplier);
            var row = number == RowPool.GoalRow
                ? new Row(instance.GoalVariables, instance.GoalCoefficients, -target!.Value)
                : instance.Pool[number];
            bound += (long)multiplier * row.Bound;
            for (var i = 0; i < row.Length; i++)
                sum[row.Variables[i]] += (long)multiplier * row.Coefficients[i];
        }

        Assert.True(domains.Slack(new Row(instance.Variables, sum, bound)) < 0);
    }

    [Fact]
    public void The_deepest_rows_are_those_that_sorting_gives()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            float[] depthOf = [.. Enumerable.Range(0, random.Next(30)).Select(_ => random.Next(8))];
            int[] rows = [.. Enumerable.Range(0, depthOf.Length)];
            var count = random.Next(rows.Length + 3);

            RowSeparator.SelectDeepest(rows, [.. depthOf], count);

            Assert.Equal(depthOf.OrderDescending().Take(count), rows.Take(count).Select(row => depthOf[row]).OrderDescending());
            Assert.Equal(Enumerable.Range(0, rows.Length), rows.Order());
        }
    }

    [Fact]
    public void Each_child_starts_from_what_was_handed_down_to_it_and_otherwise_from_its_parent()
    {
        var starts = new WarmStarts(new WarmStart(1));
        starts.Renew().Slack = 1;
        starts.Push();
        Assert.Equal(1, starts.Current.Slack);
        starts.Renew().Slack = 2;

        var (first, second) = (new WarmStart(1) { Slack = 3 }, new WarmStart(1) { Slack = 4 });
        starts.Exchange(ref first, ref second);
        (first.Slack, second.Slack) = (-1, -1);
        starts.Push();
        Assert.Equal(3, starts.Current.Slack);
        starts.Renew().Slack = 5;
        starts.Pop();
        Assert.Equal(4, starts.Current.Slack);
        starts.Renew().Slack = 6;
        starts.Pop();
        Assert.Equal(1, starts.Current.Slack);
    }

    [Fact]
    public void A_literal_is_outdone_by_a_rival_of_its_value_that_implies_it()
    {
        var instance = Instance.Whole(new RowPool(Problem.Parse("ground 3\nfamily F\ncount(S in F) >= 1").Model));
        var conflicts = new ConflictGraph(8);
        Literal[] takes = [.. Enumerable.Range(0, 6).Select(variable => Literal.Of(variable, negative: false))];
        foreach (var (from, to) in new[] { (0, 1), (2, 3), (4, 5), (5, 4) })
            conflicts.Add(takes[from], !takes[to]);
        var lookAhead = new LookAhead(instance, new Domains(instance.Model), conflicts);

        lookAhead.Load([0.5f, 0.5f, 0.2f, 0.5f, 0.5f, 0.5f, 0, 0]);
        Array.ForEach(takes, lookAhead.AddRival);

        Assert.Equal([takes[1]], takes.Where(lookAhead.IsOutdone));
    }
}
