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
