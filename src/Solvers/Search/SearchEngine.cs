using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Hunting;
using Symbreak.Solvers.Lemmas;

namespace Symbreak.Solvers.Search;

/// <summary>The certifying search as an engine: lemmas first, then the tree, with a hunt for witnesses now and then.</summary>
internal sealed class SearchEngine(Model model, SearchSettings settings) : IEngine
{
    private static readonly TimeSpan FirstLemmaTime = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan SecondLemmaTime = TimeSpan.FromSeconds(10);

    private readonly HuntSchedule hunts = new();
    private readonly Lock gate = new();
    private (byte[] Lemmas, Instance Instance)? shared;

    /// <summary>
    /// Easy problems end in a first brief try. A lemma can be harder than the problem, so when lemmas run out of time the
    /// problem gets another try before they get more. Last, the real search begins, and goes on until the run is ready for it.
    /// </summary>
    public Preparation Prepare(Goal goal, IAttemptControl control)
    {
        var book = new LemmaBook(model, settings);
        var plain = Instance.Whole(book.Pool);
        var instance = plain;
        var outcome = Search(new Budget(settings.FirstTry, control.Stopping, control));
        if (outcome.Open.Count > 0 && !ProveLemmas(FirstLemmaTime))
        {
            outcome = Search(new Budget(FirstLemmaTime / 3, control.Stopping, control));
            if (outcome.Open.Count > 0)
                ProveLemmas(SecondLemmaTime);
        }

        if (outcome.Open.Count > 0)
            outcome = Search(control);
        shared = (book.Text, instance);
        var cutShort = outcome.Open.Count > 0 && control.Stopping.IsCancellationRequested;
        return new Preparation(book.Text, outcome.Best, cutShort ? null : outcome);

        bool ProveLemmas(TimeSpan time)
        {
            var complete = !settings.UseLemmas || book.ProveAll(plain, new Budget(time, control.Stopping));
            instance = book.Text.Length == 0 ? plain : Instance.Whole(book.Pool);
            return complete;
        }

        Outcome Search(IAttemptControl until)
        {
            using var search = new TreeSearch(instance, settings);
            return search.Attempt(Subproblem.Root, goal, until);
        }
    }

    public IWorker CreateWorker(byte[] lemmas)
    {
        var search = new TreeSearch(InstanceFor(lemmas), settings);
        return settings.Hunt ? new HuntingWorker(search, model, hunts) : search;
    }

    /// <summary>The whole model with a stored section of lemmas, built once for all of a host's workers.</summary>
    public Instance InstanceFor(byte[] lemmas)
    {
        lock (gate)
        {
            if (shared is not { } known || !known.Lemmas.AsSpan().SequenceEqual(lemmas))
                shared = (lemmas, Instance.Whole(LemmaBook.Read(model, lemmas)));
            return shared.Value.Instance;
        }
    }
}
