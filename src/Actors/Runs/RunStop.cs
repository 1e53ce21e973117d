namespace Symbreak.Actors.Runs;

/// <summary>Ends the first host's work early, at a cancellation, the time limit or a failure, and remembers which.</summary>
internal sealed class RunStop : IDisposable
{
    /// <summary>For a step under way to end by itself.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2.5);

    private readonly CancellationTokenSource source = new();
    private readonly CancellationTokenSource overdue = new();
    private readonly CancellationTokenRegistration signal;
    private readonly CancellationToken cancellation;
    private RunFailedException? failure;

    public RunStop(RunSettings settings, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        source.Token.Register(() => overdue.CancelAfter(Grace));
        signal = cancellation.Register(source.Cancel);
        settings.LimitTime(source);
    }

    public CancellationToken Token => source.Token;

    /// <summary>Follows <see cref="Token"/> after a grace. It is for steps that are mostly brief, and worth finishing.</summary>
    public CancellationToken Overdue => overdue.Token;

    /// <summary>The first failure, unless the run was already stopping.</summary>
    public RunFailedException? Failure => failure;

    /// <summary>Why the run stopped, if it did not fail.</summary>
    public string ReasonIn(RunPhase phase) => Reason(cancellation.IsCancellationRequested, phase);

    public static string Reason(bool wasAsked, RunPhase? phase = null) =>
        (wasAsked ? "Stopped." : "Stopped at the time limit.")
        + (phase == RunPhase.Checking
            ? " The search has ended. Writing and checking the certificate start afresh on resuming, so allow time for both."
            : "");

    /// <summary>
    /// For work that changes no file and may not look at a token for long. Once overdue it is left behind on its thread.
    /// </summary>
    public Task<T> Compute<T>(Func<T> work) => Dedicated.Run(work).WaitAsync(Overdue);

    public void Fail(RunFailedException error)
    {
        if (!source.IsCancellationRequested)
            Interlocked.CompareExchange(ref failure, error, null);
        _ = source.CancelAsync();
    }

    /// <summary>Threads that are still winding down may hold the token, so it is cancelled and not disposed.</summary>
    public void Dispose()
    {
        signal.Dispose();
        source.Cancel();
    }
}
