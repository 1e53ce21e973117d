using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Estimation;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests.Search;

public class DiveTests
{
    private static readonly Instance Chvatal = Instance.Whole(new RowPool(SearchTests.Load("chvatal", 8).Model));

    [Fact]
    public void Dives_estimate_the_tree_that_the_search_builds()
    {
        using var search = new TreeSearch(Chvatal, new SearchSettings());
        var nodes = search.Attempt(Subproblem.Root, default, new Budget(TimeSpan.FromHours(1), CancellationToken.None)).Nodes;

        using var whole = new Dive(Chvatal, new SearchSettings(), target: null);
        Assert.Equal(nodes, whole.Run(int.MaxValue, CancellationToken.None).Value.Nodes);

        using var narrow = new Dive(Chvatal, new SearchSettings(), target: null);
        Assert.InRange(
            Enumerable.Range(0, 5).Average(_ => narrow.Run(2, CancellationToken.None).Value.Nodes), nodes / 3.0, nodes * 3.0);
    }

    [Fact]
    public void Workers_with_other_seeds_take_other_samples()
    {
        using var first = new Dive(Chvatal, new SearchSettings(), target: null, seed: 1);
        using var second = new Dive(Chvatal, new SearchSettings(), target: null, seed: 2);

        Assert.NotEqual(first.Run(1, CancellationToken.None).Value.Nodes, second.Run(1, CancellationToken.None).Value.Nodes);
    }

    [Fact]
    public void A_dive_offers_the_solutions_that_beat_its_target()
    {
        var instance = Instance.Whole(new RowPool(SearchTests.Load("turan", 6).Model));
        List<long> gains = [];
        using var dive = new Dive(instance, new SearchSettings(), target: 14)
        {
            Offer = solution => gains.Add(instance.GainOf(solution)),
        };

        dive.Run(int.MaxValue, CancellationToken.None);

        Assert.Equal([14], gains.Distinct());
    }

    [Fact]
    public void A_stopped_dive_gives_no_figure()
    {
        using var dive = new Dive(Chvatal, new SearchSettings(), target: null);

        Assert.Null(dive.Run(2, new CancellationToken(canceled: true)));
    }
}
