using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Search;

/// <summary>One slot's search. An enumeration with an objective has two trees, and each needs a search of its own.</summary>
internal sealed class SearchWorker(PreparedSearch prepared, SearchSettings settings) : IWorker
{
    private Searches? searches;

    public Outcome Attempt(Subproblem subproblem, Goal goal, IAttemptControl control)
    {
        if (searches?.Goal != goal)
        {
            Dispose();
            searches = new Searches(prepared, settings, goal);
        }

        return searches.Attempt(subproblem, control);
    }

    public void Dispose() => searches?.Dispose();
}
