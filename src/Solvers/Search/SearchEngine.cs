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
    /// <summary>The time of the first local search, as a share of the first try's.</summary>
    private const double FirstWalkShare = 0.3;

    private static readonly TimeSpan FirstLemmaTime = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan SecondLemmaTime = TimeSpan.FromSeconds(10);

    private readonly HuntSchedule hunts = new();
    private readonly Lock gate = new();
    private (byte[] Lemmas, PreparedSearch Search)? shared;

    /// <summary>
    /// Easy problems end in a first brief try. Others need a good witness most of all, so a local search is next. A lemma can be
    /// harder than the problem, so when lemmas run out of time the problem gets another try before they get more. Last, the real
    /// search begins, and goes on until the run is ready for it.
    /// </summary>
    public Preparation Prepare(Goal goal, IAttemptControl control)
    {
        var group = !settings.UseSymmetry ? ModelGroup.None(model)
            : settings.FindSymmetries && !goal.Enumerate ? ModelGroup.Find(model, settings.InvarianceIsAssumed, control.Stopping)
            : ModelGroup.Relabellings(model);
        var book = new LemmaBook(group, settings);
        var plain = new PreparedSearch(book.Pool, group, settings);
        var prepared = plain;
        var outcome = Search(new Budget(settings.FirstTry, control.Stopping, control));
        if (outcome.Open.Count > 0)
            outcome = Walk(settings.FirstTry * FirstWalkShare, seed: 0) ?? outcome;
        if (outcome.Open.Count > 0 && !ProveLemmas(FirstLemmaTime))
        {
            outcome = Walk(FirstLemmaTime / 10, seed: 1) ?? Search(new Budget(FirstLemmaTime / 3, control.Stopping, control));
            if (outcome.Open.Count > 0)
                ProveLemmas(SecondLemmaTime);
        }

        if (outcome.Open.Count > 0)
            outcome = Search(control);
        var section = book.Text();
        shared = (section, prepared);
        var cutShort = outcome.Open.Count > 0 && control.Stopping.IsCancellationRequested;
        return new Preparation(section, outcome.Best, cutShort ? null : outcome);

        // Gives an outcome only if its witness answers the question.
        Outcome? Walk(TimeSpan time, int seed) =>
            settings.Hunt && plain.ActsOnAllVariables && !goal.Enumerate
                && new WalkHunt(group, seed).Run(new Budget(time, control.Stopping, control)) is { } witness
                && model.Objective is null
                ? Outcome.Witnessed(witness)
                : null;

        bool ProveLemmas(TimeSpan time)
        {
            var complete = !settings.UseLemmas || !plain.ActsOnAllVariables
                || book.ProveAll(plain.ToImprove, new Budget(time, control.Stopping));
            prepared = book.IsEmpty ? plain : new PreparedSearch(book.Pool, group, settings);
            return complete;
        }

        Outcome Search(IAttemptControl until)
        {
            using var search = new TreeSearch(prepared.For(goal), settings);
            return search.Attempt(Subproblem.Root, goal, until);
        }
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
