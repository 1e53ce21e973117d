namespace Symbreak.Actors.Runs;

/// <summary>
/// The request cannot be met as it stands: a bad setting, a changed problem, a run in use. Nothing was changed.
/// </summary>
public sealed class RunRefusedException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A solver, the disk, the database or the cluster failed. The run can be resumed.</summary>
public sealed class RunFailedException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The checker judged the run's own certificate, and found it invalid.</summary>
    internal bool RejectsCertificate { get; init; }
}

/// <summary>The time limit or a cancellation came before the answer. The run can be resumed.</summary>
public sealed class RunStoppedException : Exception
{
    internal RunStoppedException(string message, RunResult soFar)
        : base(message) => SoFar = soFar;

    internal RunResult SoFar { get; }
}
