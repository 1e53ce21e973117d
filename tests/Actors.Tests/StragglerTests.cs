using Symbreak.Actors.Pools;
using Symbreak.Actors.Runs;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Tests;

/// <summary>Solvers that heed no token, and return only when the test is over.</summary>
public sealed class StragglerTests : IDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(1);

    private readonly Bench bench = new();
    private readonly TaskCompletionSource entered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource over = new();

    public void Dispose()
    {
        over.SetResult();
        bench.Dispose();
    }

    [Fact]
    public async Task A_stop_leaves_the_preparation_behind_and_keeps_its_best_solution()
    {
        var problem = Bench.Load("turan", ("n", 5));
        var empty = new Solution([.. new long[problem.Model.Variables.Length]]);
        using var stop = new CancellationTokenSource();
        var running = Bench.Start(problem, RunKind.Solve, bench.Settings, new Deaf(this, empty), stop.Token);
        await entered.Task;

        await stop.CancelAsync();

        var stopped = await Assert.ThrowsAsync<RunStoppedException>(() => running.WaitAsync(Deadline));
        Assert.Equal((RunVerdict.Unfinished, 0), (stopped.SoFar.Status, stopped.SoFar.Value));
        using (var database = OpenRun.Peek(new RunFolder(bench.Folder), journal: null))
            Assert.NotNull(new Storage.RunStore(database).Best());
        Assert.Equal(7, (await Bench.Start(problem, RunKind.Solve, bench.Settings)).Value);
    }

    [Fact]
    public async Task A_closed_pool_gives_up_an_attempt()
    {
        var incumbent = new Incumbent(Bench.Graphs(4).Model);
        using var pool = new WorkerPool(1, Deadline, () => new Deaf(this, null), incumbent);
        var job = pool.Submit(Subproblem.Root, default);
        await entered.Task;

        pool.Close(keepWork: true);

        Assert.Null(await job.Result.Task.WaitAsync(Deadline));
    }

    private void Hang()
    {
        entered.SetResult();
        over.Task.Wait();
    }

    private sealed class Deaf(StragglerTests test, Solution found) : IEngine, IWorker
    {
        public Preparation Prepare(Goal goal, IAttemptControl control)
        {
            control.Offer(found);
            test.Hang();
            return new Preparation([]);
        }

        public IWorker CreateWorker(byte[] lemmas) => this;

        public Outcome Attempt(Subproblem subproblem, Goal goal, IAttemptControl control)
        {
            test.Hang();
            return null;
        }

        public void Dispose()
        {
        }
    }
}
