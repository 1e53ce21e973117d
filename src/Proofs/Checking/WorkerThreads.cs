namespace Symbreak.Proofs.Checking;

/// <summary>
/// Runs tasks on threads of its own. Pieces take long and the reader blocks on them, which would starve the shared
/// pool that the actors run on. Disposing waits for every task that is queued.
/// </summary>
internal sealed class WorkerThreads : TaskScheduler, IDisposable
{
    // A blocking collection would wake its readers at the end with exceptions, and a process's first one is slow.
    private readonly Queue<Task> queue = [];
    private readonly Thread[] threads;
    private bool closed;

    public WorkerThreads(int count)
    {
        threads = new Thread[count];
        for (var i = 0; i < count; i++)
        {
            threads[i] = new Thread(Work) { IsBackground = true, Name = "checker" };
            threads[i].Start();
        }
    }

    public override int MaximumConcurrencyLevel => threads.Length;

    public void Dispose()
    {
        lock (queue)
        {
            closed = true;
            Monitor.PulseAll(queue);
        }

        foreach (var thread in threads)
            thread.Join();
    }

    protected override IEnumerable<Task> GetScheduledTasks() => queue;

    protected override void QueueTask(Task task)
    {
        lock (queue)
        {
            ObjectDisposedException.ThrowIf(closed, this);
            queue.Enqueue(task);
            Monitor.Pulse(queue);
        }
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    private void Work()
    {
        while (Take() is { } task)
            TryExecuteTask(task);
    }

    /// <summary>Null once the queue is closed and empty.</summary>
    private Task? Take()
    {
        lock (queue)
        {
            while (queue.Count == 0 && !closed)
                Monitor.Wait(queue);
            return queue.TryDequeue(out var task) ? task : null;
        }
    }
}
