using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Search;

/// <summary>
/// Finds out which of two methods suits a problem, by giving both the same subtrees. The open nodes of a search come deepest
/// first, and so roughly smallest first. They are taken in turn until one method fails where the other does not.
/// </summary>
internal static class Race
{
    /// <summary>The loser of one subtree is stopped once it has taken this many times as long, and the grace besides.</summary>
    private const int Lead = 3;

    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(20);

    /// <param name="heat">The longest that a method gets for one subtree.</param>
    public static bool ChallengerWins(
        ISubtreeSearch holder, ISubtreeSearch challenger, IEnumerable<Subproblem> open, Goal goal, TimeSpan heat, IAttemptControl control)
    {
        TimeSpan holderTime = default, challengerTime = default;
        foreach (var subproblem in open.TakeWhile(_ => holderTime + challengerTime < 2 * heat))
        {
            var challengerCloses = Closes(challenger, subproblem, heat, out var time);
            challengerTime += time;
            var holderCloses = Closes(holder, subproblem, challengerCloses ? Min(heat, (Lead * time) + Grace) : heat, out time);
            holderTime += time;
            if (holderCloses != challengerCloses)
                return challengerCloses;
        }

        return challengerTime < holderTime;

        bool Closes(ISubtreeSearch search, Subproblem subproblem, TimeSpan most, out TimeSpan time)
        {
            var budget = new Budget(most, control.Stopping, control);
            search.Begin(subproblem, goal);
            var closes = search.Continue(budget);
            time = Min(most, most - budget.Left);
            return closes;
        }
    }

    private static TimeSpan Min(TimeSpan first, TimeSpan second) => first < second ? first : second;
}
