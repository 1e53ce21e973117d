using System.Diagnostics;
using Akka.Actor;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Pools;

/// <summary>
/// A host's solver slots. Each is a thread of its own, since a solver on the shared thread pool would hold up the
/// cluster's heartbeats. A worker takes the next queued job the moment it ends one, while that one is still being stored.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    /// <summary>
    /// An attempt runs at least this long before it yields to an idle worker, so that the split pays for itself.
    /// </summary>
    private static readonly TimeSpan ShortestSlice = TimeSpan.FromMilliseconds(100);

    /// <summary>On closing, the time that attempts get to return their frontier before they are cut off.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    /// <summary>From the first closing. An attempt still running then is given up, and its thread left behind.</summary>
    private static readonly TimeSpan EndingWait = TimeSpan.FromSeconds(2.5);

    private readonly object gate = new();
    private readonly LinkedList<Job> queue = [];
    private readonly HashSet<Job> running = [];
    private readonly CancellationTokenSource stopping = new();
    private readonly Func<IWorker> createWorker;
    private readonly Incumbent incumbent;
    private readonly TimeSpan slice;
    private readonly Thread[] threads;
    private bool closed;
    private long closedAt;

    public WorkerPool(int size, TimeSpan slice, Func<IWorker> createWorker, Incumbent incumbent)
    {
        this.slice = slice;
        this.createWorker = createWorker;
        this.incumbent = incumbent;
        Meter = new PoolMeter(size);
        threads = [.. Enumerable.Range(0, size).Select(slot =>
            new Thread(() => Work(slot), Runs.Dedicated.StackBytes) { Name = $"worker {slot}", IsBackground = true })];
        foreach (var thread in threads)
            thread.Start();
    }

    public PoolMeter Meter { get; }

    public Job Submit(Subproblem subproblem, Goal goal, IActorRef? canonicalizers = null)
    {
        var job =
            new Job(subproblem, goal, new AttemptControl(incumbent, slice, stopping.Token) { Canonicalizers = canonicalizers });
        lock (gate)
        {
            if (closed)
                job.Result.SetResult(null);
            else
                queue.AddLast(job);
            Monitor.Pulse(gate);
        }

        return job;
    }

    /// <summary>Withdraws the job if it is waiting for a worker, and otherwise makes it yield soon.</summary>
    public void HandBack(Job job)
    {
        lock (gate)
        {
            if (queue.Count > threads.Length - running.Count && queue.Remove(job))
                job.Result.SetResult(null);
            else
                job.Control.Shorten(ShortestSlice);
        }
    }

    /// <summary>Withdraws every waiting job and ends the running ones.</summary>
    public void Close(bool keepWork)
    {
        lock (gate)
        {
            if (!closed)
            {
                closedAt = Stopwatch.GetTimestamp();
                _ = GiveUpAsync([.. running]);
            }

            closed = true;
            foreach (var job in queue)
                job.Result.SetResult(null);
            queue.Clear();
            foreach (var job in running)
                job.Control.Shorten(TimeSpan.Zero);
            Monitor.PulseAll(gate);
        }

        stopping.CancelAfter(keepWork ? Grace : TimeSpan.Zero);
    }

    public void Dispose()
    {
        Close(keepWork: false);
        foreach (var thread in threads)
            thread.Join(Math.Max(0, (int)(EndingWait - Stopwatch.GetElapsedTime(closedAt)).TotalMilliseconds));
    }

    private static async Task GiveUpAsync(Job[] jobs)
    {
        await Task.Delay(EndingWait).ConfigureAwait(false);
        foreach (var job in jobs)
            job.Result.TrySetResult(null);
    }

    private void Work(int slot)
    {
        IWorker? worker = null;
        while (Next() is { } job)
        {
            Meter.Begin(job.QueuedAt);
            try
            {
                worker ??= createWorker();
                job.Result.TrySetResult(Attempt(worker, job, slot));
            }
            catch (Exception error)
            {
                Drop(ref worker);
                if (stopping.IsCancellationRequested)
                    job.Result.TrySetResult(null);
                else
                    job.Result.TrySetException(error);
            }

            Meter.End();
            lock (gate)
                running.Remove(job);
        }

        Drop(ref worker);
    }

    private FinishedAttempt? Attempt(IWorker worker, Job job, int slot)
    {
        job.Control.StartClock();
        if (worker.Attempt(job.Subproblem, job.Goal, job.Control) is { } outcome)
            return new FinishedAttempt(job.Subproblem.Node, outcome, incumbent, slot, job.Control.Elapsed);
        return stopping.IsCancellationRequested ? null : throw new InvalidOperationException("The solver gave no outcome.");
    }

    private Job? Next()
    {
        lock (gate)
        {
            while (queue.Count == 0 && !closed)
                Monitor.Wait(gate);
            if (queue.First?.Value is not { } job)
                return null;
            queue.RemoveFirst();
            running.Add(job);
            return job;
        }
    }

    private static void Drop(ref IWorker? worker)
    {
        try
        {
            worker?.Dispose();
        }
        catch (Exception)
        {
            // A broken solver may fail to close as well. On this thread that would end the process.
        }

        worker = null;
    }

    internal sealed class Job(Subproblem subproblem, Goal goal, AttemptControl control)
    {
        public Subproblem Subproblem => subproblem;

        public Goal Goal => goal;

        public AttemptControl Control => control;

        public long QueuedAt { get; } = Stopwatch.GetTimestamp();

        /// <summary>Null if the job was withdrawn, or cut off with nothing to keep.</summary>
        public TaskCompletionSource<FinishedAttempt?> Result { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
