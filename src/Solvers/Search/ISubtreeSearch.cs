using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Search;

/// <summary>How well a method suits a problem, by what it has met so far.</summary>
internal enum Strength
{
    Unknown,

    /// <summary>Another method might do better.</summary>
    Weak,
    Strong,
}

/// <summary>A method of certifying search, on one subtree at a time. It can pause and carry on, at no cost.</summary>
internal interface ISubtreeSearch : IDisposable
{
    Strength Strength { get; }

    /// <summary>Abandons the subtree in hand, if there is one.</summary>
    void Begin(Subproblem subproblem, Goal goal);

    /// <summary>Examines at least one node, and goes on until the control asks it to yield.</summary>
    /// <returns>Whether it cannot go on: the subtree is closed, or there is a witness, or the piece is full.</returns>
    bool Continue(IAttemptControl control);

    /// <summary>Ends the piece. What is left of the subtree becomes open nodes.</summary>
    Outcome Finish();
}

internal static class SubtreeSearches
{
    public static Outcome Attempt(this ISubtreeSearch search, Subproblem subproblem, Goal goal, IAttemptControl control)
    {
        search.Begin(subproblem, goal);
        search.Continue(control);
        return search.Finish();
    }
}
