using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Hunting;
using Symbreak.Solvers.Lemmas;

namespace Symbreak.Solvers.Search;

/// <summary>The certifying search as an engine: lemmas first, then the tree, with a hunt for witnesses now and then.</summary>
internal sealed class SearchEngine(Model model, SearchSettings settings) : IEngine
{
    private static readonly TimeSpan[] LemmaRounds = [TimeSpan.FromSeconds(1.5), TimeSpan.FromSeconds(10)];

    private readonly HuntSchedule hunts = new();
    private readonly Lock gate = new();
    private (byte[] Lemmas, Instance Instance)? shared;

    /// <summary>
    /// Easy problems end in a first brief try. A lemma can be harder than the problem, so when lemmas run out of time the
    /// problem gets another try before they get more.
    /// </summary>
    public Preparation Prepare(Goal goal, IAttemptControl control)
    {
        var book = new LemmaBook(model, settings);
        var instance = Instance.Whole(book.Pool);
        var outcome = Try(settings.FirstTry);
        var plain = instance;
        foreach (var time in LemmaRounds)
        {
            if (outcome.Open.Count == 0 || !settings.UseLemmas)
                break;
            var complete = book.ProveAll(plain, new Budget(time, control.Stopping));
            instance = book.Text.Length == 0 ? plain : Instance.Whole(book.Pool);
            if (!complete || book.Text.Length > 0)
                outcome = Try(complete ? settings.FirstTry : time / 3);
            if (complete)
                break;
        }

        shared = (book.Text, instance);
        return new Preparation(book.Text, outcome.Best, outcome.Open.Count == 0 ? outcome : null);

        Outcome Try(TimeSpan time)
        {
            using var search = new TreeSearch(instance, settings);
            return search.Attempt(Subproblem.Root, goal, new Budget(time, control.Stopping, control));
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
