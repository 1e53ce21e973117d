using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Hunting;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Estimation;

/// <param name="Dives">0 if the problem was solved outright, and the sizes are what it took.</param>
/// <param name="Best">The solution that the estimate takes to be optimal, or the witness to a yes/no question.</param>
internal sealed record Estimate(TreeSize Expected, TreeSize Low, TreeSize High, int Dives, Solution? Best);

/// <summary>
/// Predicts the size of a proof: prepares as a run would, seeks a good incumbent, and then dives until the time is up.
/// </summary>
internal sealed class Estimator(Model model, SearchSettings settings, CancellationToken stopping) : IAttemptControl
{
    /// <summary>The opening ends by this share of the time.</summary>
    private const double OpeningShare = 0.5;

    /// <summary>If it ends sooner than this, the root's search goes on until then, and may settle the problem.</summary>
    private const double SearchShare = 0.1;

    /// <summary>Of the time that is left after both.</summary>
    private const double HuntShare = 0.15;

    private const int BriefMilliseconds = 5;

    private readonly Lock gate = new();
    private Action<Solution>? improved;
    private volatile Sampler? sampling;

    public bool ShouldYield => false;

    public CancellationToken Stopping => stopping;

    public Solution? Incumbent { get; private set; }

    /// <summary>The group that a run would use, once <see cref="Run"/> has found it.</summary>
    public ModelGroup? Group { get; private set; }

    /// <summary>From the dives that have ended, for a caller that cannot wait for <see cref="Run"/>.</summary>
    public Estimate? SoFar => sampling?.Summarize();

    private bool IsAnswered => model.Objective is null && Incumbent is not null;

    public void Offer(Solution solution)
    {
        lock (gate)
        {
            if (Incumbent is not null && model.Objective?.Beats(ValueOf(solution), ValueOf(Incumbent)) != true)
                return;
            Incumbent = solution;
            improved?.Invoke(solution);
        }
    }

    /// <summary>Null if not even one dive ended in time.</summary>
    /// <param name="workers">How many threads hunt and dive, each with its own random numbers.</param>
    public Estimate? Run(TimeSpan time, int workers = 1)
    {
        var budget = new Budget(time, stopping, this);
        var engine = new SearchEngine(model, settings with { LongestOpening = time * OpeningShare });
        var preparation = engine.Prepare(default, budget.Share(SearchShare));
        if (preparation.Root is null)
            return IsAnswered ? Exactly(default) : null;
        var prepared = engine.Open(preparation.Lemmas);
        Group = prepared.Group;
        if (preparation.Root is { Open.Count: 0 } whole)
            return Exactly(new TreeSize(whole.Nodes, (time - budget.Left).TotalSeconds, whole.Fragment.Length));
        var hunt = budget.Share(HuntShare);
        if (settings.Hunt && prepared.ActsOnAllVariables)
            OnThreads(workers, seed => new WitnessHunt(prepared.Group, seed).Run(hunt));
        var method = preparation.Root is { Open: [var open, ..] } ? BoundsSnapshot.MethodOf(open.State) : null;
        var estimate = IsAnswered ? null : Sample(prepared, method ?? Method.Bounding, budget.Left, workers);
        return IsAnswered ? Exactly(default) : estimate;
    }

    private static void OnThreads(int count, Action<int> work) =>
        Task.WhenAll(Enumerable.Range(1, count).Select(seed =>
            Task.Factory.StartNew(() => work(seed), TaskCreationOptions.LongRunning))).GetAwaiter().GetResult();

    private Estimate? Sample(PreparedSearch prepared, Method method, TimeSpan time, int workers)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(time > TimeSpan.Zero ? time : TimeSpan.Zero);
        var instance = prepared.ToImprove;
        using var sampler = new Sampler(Start, Incumbent, deadline.Token);
        sampling = sampler;
        improved = model.Objective is null ? _ => deadline.Cancel() : sampler.Improve;
        OnThreads(workers, sampler.Run);
        improved = null;
        return sampler.Summarize();

        IDive Start(Solution? best, int seed) => method == Method.Bounding
            ? new Dive(instance, settings, best is null ? null : instance.GainOf(best) + 1, seed) { Offer = Offer }
            : new PieceDive(Searches.Build(method, prepared, settings, default), BriefAttempt, seed);
    }

    private Budget BriefAttempt() => new(TimeSpan.FromMilliseconds(BriefMilliseconds), stopping, this);

    private Estimate Exactly(TreeSize size) => new(size, size, size, Dives: 0, Incumbent);

    private long ValueOf(Solution solution) => model.Objective!.ValueAt(solution.Values.AsSpan());
}
