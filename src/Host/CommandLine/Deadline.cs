using Symbreak.Actors.Runs;

namespace Symbreak.Host.CommandLine;

/// <summary>
/// Ends a command within 5 s of a signal or of its time limit, whatever it is doing. A run stops by itself sooner. Work that
/// does not is left on its thread until the process ends, which the run survives as it does a crash.
/// </summary>
/// <param name="timeLeft">Null if only a signal counts.</param>
internal sealed class Deadline(Func<TimeSpan?> timeLeft)
{
    /// <summary>The rest of the 5 s is for saying where the run stands, and for a pause of the garbage collector.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(4);

    /// <summary>So even the shortest limit gives a small problem its folder, and a small finished run its classes.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    public static Deadline OfSignals => new(() => null);

    public static string Reason => RunStop.Reason(Signals.Stopping.IsCancellationRequested);

    public static Deadline Of(Invocation invocation) => new(() => invocation.Get(Settings.TimeLimit) - invocation.Elapsed);

    /// <summary>For work with nothing to store: cancelled by a signal at once, and by the time limit after a grace.</summary>
    public CancellationTokenSource CutOff() => After(Grace, Signals.Stopping);

    /// <summary>For work with nothing to store or to tidy, which is given up when <see cref="CutOff"/> says.</summary>
    public async Task<T> Compute<T>(Func<T> work)
    {
        using var cutOff = CutOff();
        return await Dedicated.Run(work).WaitAsync(cutOff.Token);
    }

    /// <summary>For work that should stop by itself.</summary>
    /// <exception cref="OperationCanceledException">It did not.</exception>
    public async Task<T> Await<T>(Func<Task<T>> work)
    {
        using var overdue = After(LongestWait, Signals.Overdue);
        return await Dedicated.Run(work).Unwrap().WaitAsync(overdue.Token);
    }

    private CancellationTokenSource After(TimeSpan grace, CancellationToken signal)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(signal);
        if (timeLeft() is { } left && left < RunSettings.LongestTimer)
            source.CancelAfter(left + grace > TimeSpan.Zero ? left + grace : TimeSpan.Zero);
        return source;
    }
}
