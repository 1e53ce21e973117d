using System.Collections.Concurrent;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// Runs tasks on threads of its own. Pieces take long and the reader blocks on them, which would starve the shared
/// pool that the actors run on. Disposing waits for every task that is queued.
/// </summary>
internal sealed class WorkerThreads : TaskScheduler, IDisposable
{
    private readonly BlockingCollection<Task> queue = [];
    private readonly Thread[] threads;

    public WorkerThreads(int count)
    {
        threads = [.. Enumerable.Range(0, count).Select(_ => new Thread(Work) { IsBackground = true, Name = "checker" })];
        foreach (var thread in threads)
            thread.Start();
    }

    public override int MaximumConcurrencyLevel => threads.Length;

    public void Dispose()
    {
        queue.CompleteAdding();
        foreach (var thread in threads)
            thread.Join();
        queue.Dispose();
    }

    protected override IEnumerable<Task> GetScheduledTasks() => queue;

    protected override void QueueTask(Task task) => queue.Add(task);

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    private void Work()
    {
        foreach (var task in queue.GetConsumingEnumerable())
            TryExecuteTask(task);
    }
}
