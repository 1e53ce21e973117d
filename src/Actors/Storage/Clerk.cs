using System.Collections.Concurrent;

namespace Symbreak.Actors.Storage;

/// <summary>
/// The thread that does a host's blocking database work, so that no actor and no worker waits for it. Evidence that
/// arrives while a commit is under way shares the next one, so the disk's sync rate does not limit the node rate.
/// </summary>
internal sealed class Clerk : IDisposable
{
    private const int BatchSize = 256;

    /// <summary>Time for a commit under way. One that hangs is left behind.</summary>
    private static readonly TimeSpan ClosingWait = TimeSpan.FromSeconds(2);

    private readonly BlockingCollection<Request> requests = [];
    private readonly CancellationTokenSource closing = new();
    private readonly RunStore store;
    private readonly JournalHealth health;
    private readonly long leader;
    private readonly Thread thread;

    public Clerk(RunStore store, JournalHealth health, long leader)
    {
        this.store = store;
        this.health = health;
        this.leader = leader;
        thread = new Thread(Serve) { Name = "clerk", IsBackground = true };
        thread.Start();
    }

    public Task Save(Evidence evidence) => Submit(new Request(evidence, null));

    public async Task<T> Read<T>(Func<RunStore, T> query) => (T)(await Submit(new Request(null, store => query(store))))!;

    /// <summary>Drops what is still queued. None of it has been named by an event.</summary>
    public void Dispose()
    {
        closing.Cancel();
        thread.Join(ClosingWait);
    }

    private Task<object?> Submit(Request request)
    {
        requests.Add(request);
        return request.Done.Task;
    }

    private void Serve()
    {
        try
        {
            while (true)
            {
                List<Request> batch = [requests.Take(closing.Token)];
                while (batch.Count < BatchSize && requests.TryTake(out var next))
                    batch.Add(next);
                foreach (var read in batch.Where(request => request.Query is not null))
                    Answer([read], () => read.Query!(store));
                if (batch.FindAll(request => request.Evidence is not null) is [_, ..] writes)
                    Answer(writes, () => Write(writes));
            }
        }
        catch (OperationCanceledException)
        {
            // Disposed.
        }
    }

    private object? Write(List<Request> writes)
    {
        store.Save(leader, writes.ConvertAll(request => request.Evidence!));
        return null;
    }

    private void Answer(List<Request> askers, Func<object?> work)
    {
        try
        {
            var answer = health.Retry(work, closing.Token);
            askers.ForEach(request => request.Done.SetResult(answer));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var failure = error as Runs.RunFailedException ?? health.Failure(error);
            askers.ForEach(request => request.Done.SetException(failure));
        }
    }

    private sealed record Request(Evidence? Evidence, Func<RunStore, object?>? Query)
    {
        public TaskCompletionSource<object?> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
