using Symbreak.Problems;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Hunting;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests.Search;

public class HuntTests
{
    [Theory]
    [InlineData("diameter", 6, 26)]
    [InlineData("covering", 8, 14)]
    public void A_hunt_offers_ever_better_true_solutions_up_to_the_optimum(string name, int n, long optimum)
    {
        var problem = SearchTests.Load(name, n);
        using var run = new HuntWatcher(problem, optimum);

        new WitnessHunt(ModelGroup.Relabellings(problem.Model), seed: 0)
            .Run(new Budget(TimeSpan.FromMinutes(3), run.Stopping, run));

        Assert.Equal(optimum, run.Values[^1]);
        Assert.All(run.Values.Zip(run.Values.Skip(1)), pair =>
            Assert.True(problem.Model.Objective.Beats(pair.Second, pair.First)));
    }

    [Theory]
    [InlineData("sunflower-free", 7, 29)]
    [InlineData("turan", 10, 75)]
    [InlineData("covering", 8, 14)]
    public void Local_search_alone_reaches_the_optimum(string name, int n, long optimum)
    {
        var problem = SearchTests.Load(name, n);
        using var run = new HuntWatcher(problem, optimum);

        new WalkHunt(ModelGroup.Relabellings(problem.Model), seed: 0).Run(new Budget(TimeSpan.FromMinutes(1), run.Stopping, run));

        Assert.Equal(optimum, run.Values[^1]);
    }

    [Fact]
    public void Local_search_steps_through_integers_and_stops_at_its_limit_when_the_target_is_out_of_reach()
    {
        var model = Problem.Parse("""
            ground 3
            family F
            int x in -5..9
            int y in 0..9
            3 * x + 5 * y + count(S in F) = 31
            x - y <= -8
            maximize 2 * count(S in F) - x
            """).Model;
        var whole = MergedModel.Of(model, Symmetry.Identity(model.Variables.Length));
        var search = new LocalSearch(whole.Cycles, whole.Rows(int.MaxValue), whole.Gains(), new Random(1));

        // x = -4, y = 7 and all 8 sets.
        Assert.True(search.Reach(target: 20, workLimit: 10_000_000));
        Assert.True(model.Admits(whole.Expand(search.Values)));
        Assert.Equal(20, model.Objective.ValueAt([.. search.Values]));
        Assert.False(search.Reach(target: 21, search.Work + 100_000));
    }

    [Fact]
    public void Hunts_wait_out_short_runs_and_grow_rare_in_long_ones()
    {
        var (schedule, hunts) = (new HuntSchedule(), new List<int>());
        for (var second = 1; second <= 3600; second++)
        {
            schedule.Searched(TimeSpan.FromSeconds(1));
            if (schedule.Claim() is not null)
                hunts.Add(second);
        }

        Assert.InRange(hunts[0], 3, 6);
        Assert.InRange(hunts.Count, 10, 60);
    }
}
