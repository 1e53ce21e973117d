using Serilog;

namespace Symbreak.Actors.Runs;

/// <summary>How this host works on a run. None of it changes the answer, so all of it may differ between resumes.</summary>
/// <param name="Folder">The run's folder. On a joining host it holds only the files of black-box solvers.</param>
internal sealed record RunSettings(string Folder)
{
    public const int MaxPoolSize = 4096;

    private const int CoresPerCanonicalizer = 4;

    public static TimeSpan LongestTimer => TimeSpan.FromDays(49);

    public static int DefaultWorkers => Environment.ProcessorCount;

    public static int DefaultCanonicalizers => Math.Max(1, Environment.ProcessorCount / CoresPerCanonicalizer);

    public static TimeSpan DefaultSlice => TimeSpan.FromSeconds(4);

    public static TimeSpan DefaultPatience => TimeSpan.FromSeconds(45);

    public int Workers { get; init; } = DefaultWorkers;

    public int Canonicalizers { get; init; } = DefaultCanonicalizers;

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// How long the search works on a node before it stores its frontier: the most that a crash costs a worker.
    /// </summary>
    public TimeSpan Slice { get; init; } = DefaultSlice;

    /// <summary>How long a host waits for PostgreSQL, or a joining host for the first one, before it gives up.</summary>
    public TimeSpan Patience { get; init; } = DefaultPatience;

    /// <summary><c>postgresql://USER@HOST:PORT/DB</c>. Null: where the run already is, or else SQLite in its folder.</summary>
    public string? Journal { get; init; }

    /// <summary><c>HOST:PORT</c>. Null: nothing listens.</summary>
    public string? Listen { get; init; }

    public string? KeyFile { get; init; }

    /// <summary>For a partition: solve nothing, and certify the tree as it stands, with its open nodes as leaves.</summary>
    public bool SoFar { get; init; }

    /// <summary>Gets warnings about retries and news of hosts. It is never given a password.</summary>
    public ILogger Log { get; init; } = Serilog.Core.Logger.None;

    /// <summary>Called a few times a second, on any thread, never twice at once.</summary>
    public Action<RunProgress>? OnProgress { get; init; }

    /// <summary>A timer reaches 49 days, so a longer limit stops the run then.</summary>
    internal void LimitTime(CancellationTokenSource stop)
    {
        if (TimeLimit is { } limit)
            stop.CancelAfter(limit < LongestTimer ? limit : LongestTimer);
    }

    internal void Validate()
    {
        if (Workers is < 1 or > MaxPoolSize || Canonicalizers is < 1 or > MaxPoolSize)
            throw new RunRefusedException($"The numbers of workers and canonicalizers must be from 1 to {MaxPoolSize}.");
        if (Slice <= TimeSpan.Zero || Patience <= TimeSpan.Zero || TimeLimit < TimeSpan.Zero)
            throw new RunRefusedException(
                "The slice and the patience must be positive, and the time limit must not be negative.");
        if (KeyFile is not null && Listen is null)
            throw new RunRefusedException("--key protects a cluster, so it needs --listen HOST:PORT.");
    }
}
