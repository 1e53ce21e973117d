using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Search;

/// <summary>One slot's search. An enumeration with an objective has two trees, and each needs a search of its own.</summary>
internal sealed class SearchWorker(PreparedSearch prepared, SearchSettings settings) : IWorker
{
    private (Instance Instance, TreeSearch Search)? current;

    public Outcome Attempt(Subproblem subproblem, Goal goal, IAttemptControl control)
    {
        var instance = prepared.For(goal);
        if (current?.Instance != instance)
        {
            Dispose();
            current = (instance, new TreeSearch(instance, settings));
        }

        return current.Value.Search.Attempt(subproblem, goal, control);
    }

    public void Dispose() => current?.Search.Dispose();
}
