using Symbreak.Actors.Pools;
using Symbreak.Actors.Scheduling;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Runs;

/// <summary>The trees that a run needs. Only enumerating with an objective has two: the optimum's, then the listing.</summary>
internal sealed class TreePlan(RunKind kind, Objective? objective, Incumbent incumbent)
{
    /// <summary>The number of the tree that lists the optimal solutions.</summary>
    public const int Listing = 1;

    public Goal FirstGoal => new(Enumerate: Enumerates && objective is null);

    private bool Enumerates => kind == RunKind.Enumerate;

    private bool WitnessDecides => !Enumerates && objective is null;

    public static int FirstUnfinished(Frontier frontier) =>
        frontier.HasFinished(Listing) ? Listing + 1 : frontier.HasFinished(0) ? Listing : 0;

    /// <summary>What the tree is for, once those before it are done. Null if it is not needed.</summary>
    public Explore? Of(int tree) => tree switch
    {
        0 when WitnessDecides && incumbent.Best is not null => null,
        0 => new Explore(0, FirstGoal, WitnessDecides),
        Listing when Enumerates && incumbent.Value is { } optimum =>
            new Explore(Listing, new Goal(Enumerate: true, optimum), WitnessDecides: false),
        _ => null,
    };

    /// <summary>The goal that a certificate made now would give the tree.</summary>
    public Inequality GoalRowOf(int tree) =>
        objective is null || incumbent.Value is not { } best ? Inequality.Trivial
        : tree == Listing ? Inequality.Reaching(objective, best)
        : Inequality.Beating(objective, best);
}
