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
    /// <summary>
    /// Samples run low more often than high, as a rare heavy subtree may be missed; so the range leans upwards.
    /// </summary>
    private const double Below = 2, Above = 4;

    private const double OpeningShare = 0.4;
    private const int WidestDive = 8;
    private const int BriefMilliseconds = 5;

    private readonly Lock gate = new();

    public bool ShouldYield => false;

    public CancellationToken Stopping => stopping;

    public Solution? Incumbent { get; private set; }

    /// <summary>The group that a run would use, once <see cref="Run"/> has found it.</summary>
    public ModelGroup? Group { get; private set; }

    private bool IsAnswered => model.Objective is null && Incumbent is not null;

    public void Offer(Solution solution)
    {
        lock (gate)
        {
            if (Incumbent is null || model.Objective?.Beats(ValueOf(solution), ValueOf(Incumbent)) == true)
                Incumbent = solution;
        }
    }

    /// <summary>Null if not even one dive ended in time.</summary>
    /// <param name="workers">How many threads dive, each with its own random numbers.</param>
    public Estimate? Run(TimeSpan time, int workers = 1)
    {
        var budget = new Budget(time, stopping, this);
        var engine = new SearchEngine(model, settings with { LongestOpening = time * OpeningShare });
        var preparation = engine.Prepare(default, budget.Share(0.1));
        var prepared = engine.Open(preparation.Lemmas);
        Group = prepared.Group;
        var instance = prepared.ToImprove;
        if (preparation.Root is { Open.Count: 0 } whole)
            return Exactly(new TreeSize(whole.Nodes, (time - budget.Left).TotalSeconds, whole.Fragment.Length));
        if (settings.Hunt && prepared.ActsOnAllVariables)
            new WitnessHunt(prepared.Group, seed: 0).Run(budget.Share(0.1));
        if (IsAnswered)
            return Exactly(default);

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(budget.Left > TimeSpan.Zero ? budget.Left : TimeSpan.Zero);
        var target = Incumbent is null ? (long?)null : instance.GainOf(Incumbent) + 1;
        var method = preparation.Root is { Open: [var open, ..] } ? BoundsSnapshot.MethodOf(open.State) : null;
        IDive Start(int seed) => method is null or Method.Bounding
            ? new Dive(instance, settings, target, seed)
            : new PieceDive(Searches.Build(method.Value, prepared, settings, default), BriefAttempt, seed);
        Task<List<Sample>>[] divers = [.. Enumerable.Range(1, workers).Select(seed =>
            Task.Factory.StartNew(() => Samples(Start(seed), deadline.Token), TaskCreationOptions.LongRunning))];
        List<Sample> samples = [.. Task.WhenAll(divers).GetAwaiter().GetResult().SelectMany(own => own)];
        return IsAnswered ? Exactly(default) : samples.Count == 0 ? null : Summarize(samples);
    }

    private Budget BriefAttempt() => new(TimeSpan.FromMilliseconds(BriefMilliseconds), stopping, this);

    private List<Sample> Samples(IDive started, CancellationToken deadline)
    {
        using var dive = started;
        List<Sample> samples = [];
        for (var width = 1; !IsAnswered && dive.Run(width, deadline) is { } size; width = Math.Min(2 * width, WidestDive))
            samples.Add(new Sample(size, width));
        return samples;
    }

    private Estimate Exactly(TreeSize size) => new(size, size, size, Dives: 0, Incumbent);

    /// <summary>Wider dives count for more. The range takes in every one of the widest, and is wider after few dives.</summary>
    private Estimate Summarize(List<Sample> samples)
    {
        double Mean(Func<TreeSize, double> of) =>
            samples.Sum(sample => sample.Width * of(sample.Size)) / samples.Sum(sample => sample.Width);
        var mean = new TreeSize(Mean(size => size.Nodes), Mean(size => size.Seconds), Mean(size => size.ProofBytes));
        var widest = samples.Max(sample => sample.Width);
        var ratios = samples.Where(sample => sample.Width == widest).Select(sample => sample.Size.Nodes / mean.Nodes).ToList();
        var doubt = samples.Count < 4 ? 3 : 1;
        var (low, high) = (Math.Min(1 / Below / doubt, ratios.Min()), Math.Max(Above * doubt, ratios.Max()));
        return new Estimate(mean, mean.Times(low), mean.Times(high), samples.Count, Incumbent);
    }

    private long ValueOf(Solution solution) => model.Objective!.ValueAt(solution.Values.AsSpan());

    private readonly record struct Sample(TreeSize Size, int Width);
}
