using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Scheduling;
using Symbreak.Solvers.Groups;

namespace Symbreak.Actors.Runs;

/// <summary>One session of the first host: it prepares if need be, and has each unfinished tree searched.</summary>
internal sealed class SearchSession(Leadership lead, TreePlan plan, Identifiers identifiers, ProgressTracker tracker)
{
    /// <summary>
    /// Akka starts while the engine prepares, but only once the engine has worked for about as long as that start takes.
    /// An easier problem is settled before then, and never pays for it.
    /// </summary>
    private static readonly TimeSpan AkkaDelay = TimeSpan.FromMilliseconds(900);

    private readonly SessionActors actors = new(lead, identifiers, tracker);

    /// <returns>The lemmas.</returns>
    public async Task<byte[]> RunAsync()
    {
        await using var lease = new LeaseKeeper(lead, identifiers.Session);
        try
        {
            var lemmas = await SearchAsync();
            await lead.Execute(() => lead.Store.MarkSearched(identifiers.Session));
            await actors.DismissAsync(new Dismiss { Ending = Ending.Finished });
            return lemmas;
        }
        catch (Exception error)
        {
            var cause = lead.Stop.Failure ?? (error is OperationCanceledException ? null : error);
            await actors.DismissAsync(
                new Dismiss { Ending = cause is null ? Ending.Stopped : Ending.Failed, Cause = cause?.Message ?? "" });
            throw;
        }
    }

    private async Task<byte[]> SearchAsync()
    {
        tracker.Know(await lead.Query(lead.Store.Sessions));
        lead.Incumbent.Adopt(await lead.Query(lead.Store.Best));
        var lemmas = await lead.Query(lead.Store.Lemmas) ?? await PrepareAsync();
        tracker.Symmetries = await lead.Stop.Compute(() => ModelGroup.Read(lead.Problem.Model, lemmas).Measure());
        var frontier = await lead.Query(() => Frontier.Replay(lead.Store.Events().Select(UnlessOverdue)));
        tracker.Publish(frontier, []);
        var first = TreePlan.FirstUnfinished(frontier);
        for (var tree = first; await PlanAsync(tree) is { } explore; tree++)
        {
            if (tree == first)
                await WarnOfShortTimeLimitAsync(frontier);
            tracker.Phase = explore.Goal.Enumerate ? RunPhase.Enumerating : RunPhase.Searching;
            await actors.ExploreAsync(explore, frontier, lemmas);
        }

        return lemmas;
    }

    private NodeSettled UnlessOverdue(NodeSettled settled)
    {
        lead.Stop.Overdue.ThrowIfCancellationRequested();
        return settled;
    }

    private async Task<Explore?> PlanAsync(int tree)
    {
        lead.Incumbent.Adopt(await lead.Query(lead.Store.Best));
        return plan.Of(tree);
    }

    private async Task<byte[]> PrepareAsync()
    {
        var preparer = new Preparer(lead.Engine, lead.Store, lead.Health, lead.Incumbent, identifiers, lead.Stop);
        var control = new AttemptControl(lead.Incumbent, lead.Settings.Slice, lead.Stop.Token);
        var prepared = Dedicated.Run(() => preparer.Prepare(plan.FirstGoal, control));
        if (await Task.WhenAny(prepared, Task.Delay(AkkaDelay)) != prepared)
            _ = actors.StartSystem().ContinueWith(_ => control.Shorten(TimeSpan.Zero), TaskScheduler.Default);
        return await prepared;
    }

    private Task WarnOfShortTimeLimitAsync(Frontier frontier) => lead.Execute(() => ShortTimeLimit.Warn(
        lead.Engine, lead.Settings, frontier.Open.Keys.Select(node => lead.Store.SubproblemOf(node).Node.Depth)));
}
