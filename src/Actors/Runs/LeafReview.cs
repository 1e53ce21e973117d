using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Scheduling;
using Symbreak.Proofs;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Actors.Runs;

/// <summary>
/// Opens a black box's stored leaves again, by deleting their events, when they no longer serve. A leaf has no children, so
/// the journal stays a tree. No actor may be running.
/// </summary>
internal sealed class LeafReview(Leadership lead, TreePlan plan, OracleEngine engine)
{
    /// <summary>Reopens the leaves of a partition that lie above its greatest depth, which has thus been raised.</summary>
    public async Task ReopenShallowLeavesAsync(long session)
    {
        if (engine.Settings is not { Partition: true, MaxDepth: { } maxDepth })
            return;
        var leaves = await lead.Query(() => lead.Store.Events().Where(settled => settled.Deferred)
            .Select(settled => (settled.Node, lead.Store.SubproblemOf(settled.Node).Node.Depth)).ToList());
        if (leaves.Where(leaf => leaf.Depth < maxDepth).Select(leaf => leaf.Node).ToList() is [_, ..] shallow)
            await lead.Execute(() => lead.Store.Reopen(session, shallow, dropListing: false));
        var openDepths = await lead.Query(() =>
            Frontier.Replay(lead.Store.Events()).Open.Keys.Select(node => lead.Store.SubproblemOf(node).Node.Depth).ToList());
        if (leaves.Select(leaf => leaf.Depth).Concat(openDepths).DefaultIfEmpty().Max() is var deepest && deepest > maxDepth)
            lead.Settings.Log.Warning("The run has already split to depth {Depth}, and those splits are kept", deepest);
    }

    /// <summary>Reopens every leaf whose proof is missing or does not check. False if there is none.</summary>
    /// <param name="session">The first host's latest.</param>
    public async Task<bool> ReopenFaultyLeavesAsync(long session)
    {
        lead.Incumbent.Adopt(await lead.Query(lead.Store.Best));
        var faulty = await Dedicated.Run(FindFaults);
        if (faulty.Count == 0)
            return false;
        if (faulty.Count(leaf => leaf.Fault.IsMissing && Identifiers.SessionOf(leaf.Event.Attempt) > session) is > 0 and var away)
        {
            throw new RunFailedException(
                $"Nothing is proved yet: {away} of the proofs are in other hosts' folders. Copy them to "
                    + $"{lead.Run.Folder.PathOf(Checker.ProofFolderName)} and resume. Any still missing are then made again.");
        }

        lead.Settings.Log.Warning(
            "Leaves whose proofs fail are solved again, {Count} in all. For one, {Cause:l}", faulty.Count, faulty[0].Fault.Cause);
        lead.Run.Folder.DiscardCertificates();

        // A false proof in the first tree may have hidden a better value than the one that the second tree lists.
        var dropListing = faulty.Exists(leaf => leaf.Tree != TreePlan.Listing) && plan.Of(TreePlan.Listing) is not null;
        await lead.Execute(() => lead.Store.Reopen(session, faulty.ConvertAll(leaf => leaf.Event.Node), dropListing));
        foreach (var leaf in faulty.Where(leaf => !leaf.Fault.IsMissing))
            File.Delete(leaf.Fault.Path);
        return true;
    }

    private List<FaultyLeaf> FindFaults()
    {
        var stopping = lead.Stop.Token;
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Math.Min(lead.Settings.Workers, Environment.ProcessorCount),
            CancellationToken = stopping,
        };
        var lemmas = lead.Health.Retry(lead.Store.Lemmas, stopping) ?? [];
        ConcurrentQueue<FaultyLeaf> faulty = [];
        try
        {
            Parallel.ForEach(lead.Health.Retry(() => Leaves().ToList(), stopping), options, leaf =>
            {
                var node = lead.Health.Retry(() => lead.Store.SubproblemOf(leaf.Event.Node).Node, stopping);
                var fragment = lead.Health.Retry(() => lead.Store.FragmentOf(leaf.Event.Attempt), stopping);
                var tree = engine.TreeOf(lemmas, lists: leaf.Tree == TreePlan.Listing || plan.FirstGoal.Enumerate);
                if (engine.FaultInProof(tree, node, fragment, plan.GoalRowOf(leaf.Tree), stopping) is { } fault)
                    faulty.Enqueue(new FaultyLeaf(leaf.Event, leaf.Tree, fault));
            });
        }
        catch (AggregateException errors)
        {
            if (errors.InnerException is RunFailedException or OperationCanceledException)
                ExceptionDispatchInfo.Throw(errors.InnerException);
            throw new RunFailedException($"The leaves' proofs could not be checked: {errors.InnerException!.Message}", errors);
        }

        return [.. faulty];
    }

    private IEnumerable<(NodeSettled Event, int Tree)> Leaves()
    {
        var tree = 0;
        foreach (var (settled, parent, _) in lead.Store.Tree())
        {
            tree = parent is null ? (int)settled.Node : tree;
            if (settled.Shares.Count == 0)
                yield return (settled, tree);
        }
    }

    private sealed record FaultyLeaf(NodeSettled Event, int Tree, ProofFault Fault);
}
