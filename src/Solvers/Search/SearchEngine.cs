using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Hunting;
using Symbreak.Solvers.Lemmas;

namespace Symbreak.Solvers.Search;

/// <summary>
/// The certifying search as an engine: the group and the lemmas first, then the tree, with a hunt for witnesses now and then.
/// </summary>
internal sealed class SearchEngine(Model model, SearchSettings settings) : IEngine
{
    private readonly HuntSchedule hunts = new();
    private readonly Lock gate = new();
    private (byte[] Lemmas, PreparedSearch Search)? shared;

    public Preparation Prepare(Goal goal, IAttemptControl control)
    {
        var group = !settings.UseSymmetry ? ModelGroup.None(model)
            : settings.FindSymmetries && !goal.Enumerate ? ModelGroup.Find(model, settings.InvarianceIsAssumed, control.Stopping)
            : ModelGroup.Relabellings(model);
        if (control.Stopping.IsCancellationRequested)
            return new Preparation(group.Text);
        using var opening = new Opening(group, settings, goal, control);
        if (opening.Run() is not { } outcome)
            return new Preparation(opening.Lemmas);
        var lemmas = opening.Lemmas;
        shared = (lemmas, opening.Prepared);
        var cutShort = outcome.Open.Count > 0 && control.Stopping.IsCancellationRequested;
        return new Preparation(lemmas, outcome.Best, cutShort ? null : outcome);
    }

    public IWorker CreateWorker(byte[] lemmas)
    {
        var prepared = Open(lemmas);
        var search = new SearchWorker(prepared, settings);
        return settings.Hunt && prepared.ActsOnAllVariables ? new HuntingWorker(search, prepared.Group, hunts) : search;
    }

    /// <summary>The whole model with a stored section of lemmas, built once for all of a host's workers.</summary>
    public PreparedSearch Open(byte[] lemmas)
    {
        lock (gate)
        {
            if (shared is { } known && known.Lemmas.AsSpan().SequenceEqual(lemmas))
                return known.Search;
            var group = ModelGroup.Read(model, lemmas);
            shared = (lemmas, new PreparedSearch(LemmaBook.Read(group, lemmas), group, settings));
            return shared.Value.Search;
        }
    }
}
