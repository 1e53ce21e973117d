using System.Diagnostics;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Hunting;

/// <summary>Puts a hunt before an attempt whenever one is due.</summary>
internal sealed class HuntingWorker(IWorker search, ModelGroup group, HuntSchedule schedule) : IWorker
{
    public Outcome? Attempt(Subproblem subproblem, Goal goal, IAttemptControl control)
    {
        if (!goal.Enumerate && schedule.Claim() is { } seed)
        {
            var witness = new WitnessHunt(group, seed).Run(new Budget(HuntSchedule.HuntLength, control.Stopping, control));
            if (witness is not null && group.Model.Objective is null)
                return Outcome.Witnessed(witness);
        }

        var start = Stopwatch.GetTimestamp();
        var outcome = search.Attempt(subproblem, goal, control);
        schedule.Searched(Stopwatch.GetElapsedTime(start));
        return outcome;
    }

    public void Dispose() => search.Dispose();
}
