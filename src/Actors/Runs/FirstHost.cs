using Symbreak.Actors.Protocol;
using Symbreak.Proofs;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Actors.Runs;

/// <summary>
/// The process that owns a run: it searches and then certifies, and does both once more if stored proofs turn out bad.
/// Any step may be cut off and repeated.
/// </summary>
internal sealed class FirstHost
{
    private readonly Leadership lead;
    private readonly TreePlan plan;

    /// <summary>Null for the search, whose leaves are never reopened.</summary>
    private readonly LeafReview? review;

    public FirstHost(Leadership lead)
    {
        this.lead = lead;
        plan = new TreePlan(lead.Run.Definition.Kind, lead.Problem.Model.Objective, lead.Incumbent);
        review = lead.Engine is OracleEngine engine ? new LeafReview(lead, plan, engine) : null;
    }

    public async Task<RunResult> RunAsync()
    {
        await using var tracker = new ProgressTracker(lead.Run.Folder, lead.Problem, lead.Incumbent, lead.Settings.OnProgress);
        try
        {
            var session = await BeginSessionAsync();
            if (review is not null)
                await review.ReopenShallowLeavesAsync(session);
            try
            {
                return tracker.Finish(lead.Run.Definition, await SearchAndCertifyAsync(session, tracker));
            }
            catch (RunFailedException failed) when (failed.RejectsCertificate && review is not null)
            {
                if (!await review.ReopenFaultyLeavesAsync(session))
                    throw;
                return tracker.Finish(lead.Run.Definition, await SearchAndCertifyAsync(await BeginSessionAsync(), tracker));
            }
        }
        catch (Exception error) when (error is RunFailedException or OperationCanceledException)
        {
            var cause = lead.Stop.Failure ?? error as RunFailedException;
            var soFar = tracker.Stop(cause?.Message);
            throw cause ?? (Exception)new RunStoppedException(lead.Stop.ReasonIn(tracker.Phase), soFar);
        }
    }

    private Task<long> BeginSessionAsync() =>
        lead.Query(() => lead.Store.BeginSession(lead.Address, leads: true, lead.Listener?.KeyDigest ?? ""));

    private async Task<Verdict> SearchAndCertifyAsync(long session, ProgressTracker tracker)
    {
        var lemmas = await new SearchSession(lead, plan, new Identifiers(session), tracker).RunAsync();
        tracker.Phase = RunPhase.Checking;
        var certification = new Certification(lead.Run, lead.Problem, lead.Health, lead.Settings.Workers, lead.Stop.Token);
        return await Dedicated.Run(() => certification.Certify(lemmas));
    }
}
