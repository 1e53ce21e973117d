using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Actors.Tests;

/// <summary>
/// The real search with no preparation, made to yield after a few nodes, so that small problems give many durable nodes.
/// </summary>
internal sealed class ChoppedEngine(Problem problem, int nodesPerAttempt = 2) : IEngine
{
    private readonly SearchEngine search = new(problem.Model, new SearchSettings());
    private int attempts;
    private int workers;

    /// <summary>Runs before each attempt, with its number from 1. It may throw or wait.</summary>
    public Action<int, IAttemptControl> Before { get; init; }

    /// <summary>May spoil an outcome.</summary>
    public Func<Outcome, Outcome> After { get; init; } = outcome => outcome;

    /// <summary>Whether the preparation looks for the model's symmetries, though it still proves no lemma.</summary>
    public bool FindsGroup { get; init; }

    public int Attempts => attempts;

    public int Workers => workers;

    private int NodesPerAttempt => nodesPerAttempt;

    /// <summary>Stops the run at that attempt, and holds the attempts from there on until the host has heard of it.</summary>
    public static Action<int, IAttemptControl> StopAt(int attempt, CancellationTokenSource stop) => (number, control) =>
    {
        if (number < attempt)
            return;
        stop.Cancel();
        SpinWait.SpinUntil(() => control.ShouldYield);
    };

    public Preparation Prepare(Goal goal, IAttemptControl control) =>
        new(FindsGroup ? ModelGroup.Find(problem.Model, problem.IsInvarianceAssumed, control.Stopping).Text : []);

    public IWorker CreateWorker(byte[] lemmas)
    {
        Interlocked.Increment(ref workers);
        return new Worker(this, search.CreateWorker(lemmas));
    }

    private sealed class Worker(ChoppedEngine engine, IWorker search) : IWorker
    {
        public Outcome Attempt(Subproblem subproblem, Goal goal, IAttemptControl control)
        {
            var number = Interlocked.Increment(ref engine.attempts);
            engine.Before?.Invoke(number, control);
            return engine.After(search.Attempt(subproblem, goal, new Countdown(control, engine.NodesPerAttempt)));
        }

        public void Dispose() => search.Dispose();
    }

    private sealed class Countdown(IAttemptControl control, int polls) : IAttemptControl
    {
        public bool ShouldYield => --polls <= 0;

        public CancellationToken Stopping => control.Stopping;

        public Solution Incumbent => control.Incumbent;

        public void Offer(Solution solution) => control.Offer(solution);
    }
}
