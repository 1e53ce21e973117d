namespace Symbreak.Solvers.Attempts;

/// <summary>
/// What decides the nodes of one problem: the certifying search, or a black-box oracle. One serves a whole host.
/// </summary>
internal interface IEngine
{
    /// <summary>
    /// Runs once for a run, before any attempt, for some seconds at most. Its result is stored. It may then attempt the root
    /// until the control asks it to yield, which is when the actors have started.
    /// </summary>
    Preparation Prepare(Goal goal, IAttemptControl control);

    /// <summary>Makes the solver for one slot, given the stored <see cref="Preparation.Lemmas"/>. Safe on any thread.</summary>
    IWorker CreateWorker(byte[] lemmas);
}

/// <summary>
/// Runs one attempt at a time, on a dedicated thread. It is kept between attempts, and dropped once it has thrown.
/// </summary>
internal interface IWorker : IDisposable
{
    /// <summary>Null when <see cref="IAttemptControl.Stopping"/> cut the attempt off with nothing to keep.</summary>
    Outcome? Attempt(Subproblem subproblem, Goal goal, IAttemptControl control);
}
