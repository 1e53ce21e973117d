using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Hunting;
using Symbreak.Solvers.Lemmas;
using Symbreak.Solvers.Listing;

namespace Symbreak.Solvers.Search;

/// <summary>
/// A run's first seconds. Nobody knows beforehand whether a problem needs a good witness, lemmas, or just a little search, and a
/// lemma can be harder than the problem. So they take turns, in rounds that grow, until the lemmas are done. The search only
/// pauses between its turns, unless it has a lemma or a better witness to start again with. If its method proves weak, the
/// others get turns too, and races decide among them.
/// </summary>
internal sealed class Opening : IDisposable
{
    private const int Growth = 3;

    /// <summary>A search that had to start again may have to once more, so its turn grows less.</summary>
    private const int GrowthAfterRestart = 2;

    /// <summary>The time of a local search, as a share of the search's turn.</summary>
    private const double WalkShare = 0.3;

    /// <summary>A node's cost grows with the model, so each time it has this many terms, turns are as long again.</summary>
    private const double TermsPerTurn = 300_000;

    /// <summary>Nothing is stored during the opening, and it has one core, so no model makes it longer than this does.</summary>
    private const double LargestFirstScale = 20;

    /// <summary>What bounding and its lemmas keep of their turns while the bound is weak, after the first round.</summary>
    private const double WeakBoundShare = 0.3;

    /// <summary>Rival methods have this many rounds before they race.</summary>
    private const int RoundsOfRivalry = 3;

    /// <summary>The first turns that the rivals get beforehand, where the bound looks weak. Its nodes are slow there too.</summary>
    private const int HeadStart = 6;

    private static readonly TimeSpan FirstLemmaTime = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan MostLemmaTime = TimeSpan.FromSeconds(12);

    private readonly SearchSettings settings;
    private readonly Goal goal;
    private readonly IAttemptControl control;
    private readonly Budget whole;
    private readonly LemmaBook book;
    private readonly PreparedSearch plain;
    private readonly List<ISubtreeSearch> rivals = [];
    private Method first;
    private Searches searches;
    private ISubtreeSearch? holder;
    private TimeSpan lemmaTimeLeft;
    private double boundShare = 1;

    public Opening(ModelGroup group, SearchSettings settings, Goal goal, IAttemptControl control)
    {
        this.settings = settings;
        this.goal = goal;
        this.control = control;
        whole = new Budget(settings.LongestOpening, control.Stopping, control);
        book = new LemmaBook(group, settings);
        Prepared = plain = new PreparedSearch(book.Pool, group, settings);
        searches = new Searches(plain, settings, goal);
        first = searches.First;
        if (settings.UseLemmas && plain.ActsOnAllVariables && plain.ToImprove.HasBound && first != Method.Learning)
            lemmaTimeLeft = MostLemmaTime;
    }

    /// <summary>The model with the lemmas so far, unless the opening was stopped.</summary>
    public PreparedSearch Prepared { get; private set; }

    public byte[] Lemmas => book.Text();

    private IEnumerable<Method> RivalMethods => searches.Rivals.Where(method => method != first);

    /// <summary>Setting up a search of a large model takes seconds, and cannot be cut short. So none is begun then.</summary>
    private bool IsStopped => control.Stopping.IsCancellationRequested;

    private bool IsInDoubt => holder?.Strength != Strength.Strong && RivalMethods.Any();

    /// <summary>The root's outcome, or null if it was stopped first. Its search goes on until it is asked to yield.</summary>
    public Outcome? Run()
    {
        var scale = Math.Min(1 + (book.Pool.Model.Rows.TermCount / TermsPerTurn), LargestFirstScale);
        var turn = settings.FirstTry * scale;
        if (first == Method.Bounding && searches.HasNarrowObjective && SearchByRivals(turn * HeadStart) is { } early)
            return early;
        for (var round = 0; !whole.ShouldYield; round++, scale *= Growth, turn *= holder is null ? GrowthAfterRestart : Growth)
        {
            if (Search(turn, isFirst: round == 0) is { } outcome)
                return outcome;
            if (Walk(turn * WalkShare, seed: round) is { } witnessed)
                return witnessed;
            ProveLemmas(FirstLemmaTime * scale * boundShare);
            if (lemmaTimeLeft <= TimeSpan.Zero && (!IsInDoubt || round + 1 >= RoundsOfRivalry))
                break;
        }

        if (IsStopped)
            return null;
        return IsInDoubt && rivals.Count > 0 && !whole.ShouldYield ? Decide(Growth * settings.FirstTry) : SearchOn();
    }

    public void Dispose() => searches.Dispose();

    /// <summary>Null unless a search came to its end.</summary>
    private Outcome? Search(TimeSpan turn, bool isFirst)
    {
        holder ??= Begun(first);
        if (holder.Continue(For(turn * boundShare)))
            return holder.Finish();
        if (IsStopped)
            return null;
        if (holder is OrderlySearch { IsWasted: true })
        {
            holder = null;
            rivals.Clear();
            first = searches.General;
            return Search(turn, isFirst);
        }

        // Lemmas serve the bound alone.
        if (holder is OrderlySearch)
            lemmaTimeLeft = TimeSpan.Zero;

        boundShare = holder is TreeSearch { Strength: Strength.Weak } && !isFirst && RivalMethods.Any() ? WeakBoundShare : 1;

        // Nodes too slow to tell a method's strength in two turns are a weakness too.
        return holder.Strength == Strength.Strong || (holder.Strength == Strength.Unknown && isFirst)
            ? null
            : SearchByRivals(turn);
    }

    private Outcome? SearchByRivals(TimeSpan turn)
    {
        if (rivals.Count == 0)
            rivals.AddRange(RivalMethods.Select(Begun));
        return rivals.Find(rival => rival.Continue(For(turn / rivals.Count)))?.Finish();
    }

    /// <summary>Null unless a witness answers the question.</summary>
    private Outcome? Walk(TimeSpan time, int seed)
    {
        if (!settings.Hunt || !plain.ActsOnAllVariables || goal.Enumerate
            || new WalkHunt(plain.Group, seed).Run(For(time)) is not { } witness)
            return null;
        holder = null;
        return plain.ToImprove.Objective is null ? Outcome.Witnessed(witness) : null;
    }

    private void ProveLemmas(TimeSpan time)
    {
        if (lemmaTimeLeft <= TimeSpan.Zero || IsStopped)
            return;
        var known = book.Pool.End;
        var budget = new Budget(time, control.Stopping).AtMost(lemmaTimeLeft).AtMost(whole.Left);
        var isComplete = book.ProveAll(plain.ToImprove, budget);
        lemmaTimeLeft = isComplete ? TimeSpan.Zero : lemmaTimeLeft - (time / boundShare);
        if (book.Pool.End == known || IsStopped)
            return;

        // Only bounding uses lemmas, so the rivals carry on.
        Prepared = new PreparedSearch(book.Pool, plain.Group, settings);
        searches.Dispose();
        searches = new Searches(Prepared, settings, goal);
        holder = null;
    }

    private Outcome SearchOn()
    {
        holder ??= Begun(first);
        holder.Continue(control);
        return holder.Finish();
    }

    private Outcome Decide(TimeSpan heat)
    {
        holder ??= Begun(first);
        var winner = Finished(holder, TimeSpan.Zero);
        foreach (var rival in rivals.TakeWhile(_ => winner.Outcome.Open.Count > 0))
        {
            // The orderly search can take no open nodes but its own.
            var challenger = Finished(rival, TimeSpan.Zero);
            var open = rival is OrderlyDecision ? challenger.Outcome.Open : winner.Outcome.Open;
            if (challenger.Outcome.Open.Count == 0 || Race.ChallengerWins(winner.Search, rival, open, goal, heat, control))
                winner = challenger;
        }

        return plain.ToImprove.Objective is null && !goal.Enumerate && control.Incumbent is { } witness
            ? Outcome.Witnessed(witness)
            : winner.Outcome;
    }

    private (ISubtreeSearch Search, Outcome Outcome) Finished(ISubtreeSearch search, TimeSpan lastTurn)
    {
        search.Continue(For(lastTurn));
        return (search, search.Finish());
    }

    private ISubtreeSearch Begun(Method method)
    {
        searches[method].Begin(Subproblem.Root, goal);
        return searches[method];
    }

    private Budget For(TimeSpan time) => whole.AtMost(time);
}
