using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Search;

/// <summary>
/// Finds out which of two methods suits a problem, by giving both the same subtrees. The open nodes of a search come deepest
/// first, and so roughly smallest first. Small ones measure little but the cost of starting, so the first large one decides.
/// </summary>
internal static class Race
{
    /// <summary>A challenger must be this many times as fast, since the holder may gain on larger subtrees.</summary>
    private const int Lead = 2;

    /// <summary>A subtree is large if one method takes this share of a heat.</summary>
    private const double TellingShare = 0.3;

    /// <summary>After so many heats' time with no large subtree closed, the sums of the times decide.</summary>
    private const int MostHeats = 3;

    /// <param name="heat">The longest that a method gets for one subtree.</param>
    public static bool ChallengerWins(
        ISubtreeSearch holder, ISubtreeSearch challenger, IEnumerable<Subproblem> open, Goal goal, TimeSpan heat,
        IAttemptControl control)
    {
        TimeSpan holderSum = default, challengerSum = default, telling = heat * TellingShare;
        foreach (var subproblem in open.TakeWhile(_ => holderSum + challengerSum < MostHeats * heat))
        {
            var challengerTime = TimeToClose(challenger, subproblem, heat);
            var allowed = Lead * (challengerTime ?? heat / Lead);
            var holderTime = TimeToClose(holder, subproblem, allowed > telling ? allowed : telling);
            if (holderTime is null && challengerTime is null)
                break;
            if (holderTime is null || challengerTime is null || challengerTime > telling)
                return holderTime is null;
            holderSum += holderTime.Value;
            challengerSum += challengerTime.Value;
        }

        return Lead * challengerSum < holderSum;

        TimeSpan? TimeToClose(ISubtreeSearch search, Subproblem subproblem, TimeSpan most)
        {
            var budget = new Budget(most, control.Stopping, control);
            search.Begin(subproblem, goal);
            return search.Continue(budget) && budget.Left > TimeSpan.Zero ? most - budget.Left : null;
        }
    }
}
