using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Storage;
using Symbreak.Isomorphism;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Runs;

/// <summary>
/// Has the engine prepare a run, and stores the result in the order that lets a crash come anywhere: solution, lemmas, root.
/// </summary>
internal sealed class Preparer(
    IEngine engine, RunStore store, JournalHealth health, Incumbent incumbent, Identifiers identifiers, RunStop stop)
{
    private const int StartsToPrepare = 3;

    /// <returns>The lemmas.</returns>
    public byte[] Prepare(Goal goal, AttemptControl control)
    {
        var stopping = control.Stopping;
        var preparing = stop.Compute(() => RunEngine(goal, control));

        // The best solution is kept even if the engine had to be left behind.
        Task.WaitAny(preparing);
        if (incumbent.Best is { } best)
            health.Retry(() => store.Save(identifiers.Session, [new Evidence(best)]), stopping);
        var (lemmas, root) = preparing.GetAwaiter().GetResult();

        // Lemmas that were cut short would weaken the whole run, so the next start prepares again. But a run that only
        // ever gets short stints must move on too.
        if (root is null && identifiers.Session < StartsToPrepare)
            stopping.ThrowIfCancellationRequested();
        health.Retry(() => store.SaveLemmas(identifiers.Session, lemmas), stopping);
        if (root is not null)
        {
            var (evidence, settled) = root.Record(node: 0, identifiers);
            health.Retry(() => store.Save(identifiers.Session, [evidence]), stopping);
            health.Retry(() => store.Append(settled), stopping);
        }

        return lemmas;
    }

    private (byte[] Lemmas, FinishedAttempt? Root) RunEngine(Goal goal, AttemptControl control)
    {
        try
        {
            var preparation = engine.Prepare(goal, control);
            if (preparation.Best is { } best)
                incumbent.Offer(best);
            var root = preparation.Root is { } outcome
                ? new FinishedAttempt(Node.Root, outcome, incumbent, slot: 0, control.Elapsed)
                : null;
            return (preparation.Lemmas, root);
        }
        catch (Exception error)
            when (error is not (OperationCanceledException or RunRefusedException or Problems.ProblemException))
        {
            throw new RunFailedException($"The solver failed while preparing: {error.Message}", error);
        }
    }
}
