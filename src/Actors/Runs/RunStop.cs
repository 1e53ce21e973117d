namespace Symbreak.Actors.Runs;

/// <summary>Ends the first host's work early, at a cancellation, the time limit or a failure, and remembers which.</summary>
internal sealed class RunStop : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly CancellationTokenRegistration signal;
    private readonly CancellationToken cancellation;
    private RunFailedException? failure;

    public RunStop(RunSettings settings, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        signal = cancellation.Register(source.Cancel);
        settings.LimitTime(source);
    }

    public CancellationToken Token => source.Token;

    /// <summary>The first failure, unless the run was already stopping.</summary>
    public RunFailedException? Failure => failure;

    /// <summary>Why the run stopped, if it did not fail.</summary>
    public string Reason => cancellation.IsCancellationRequested ? "Stopped." : "Stopped at the time limit.";

    public void Fail(RunFailedException error)
    {
        if (!source.IsCancellationRequested)
            Interlocked.CompareExchange(ref failure, error, null);
        _ = source.CancelAsync();
    }

    /// <summary>Threads that are still winding down may hold the token, so its source is cancelled and not disposed.</summary>
    public void Dispose()
    {
        signal.Dispose();
        source.Cancel();
    }
}
