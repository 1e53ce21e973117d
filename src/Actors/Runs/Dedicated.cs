namespace Symbreak.Actors.Runs;

internal static class Dedicated
{
    /// <summary>Deep enough for a recursive solver. Only the part in use takes memory.</summary>
    public const int StackBytes = 16 << 20;

    /// <summary>Runs long or blocking work on a thread of its own, away from the pool that actors and heartbeats need.</summary>
    public static Task<T> Run<T>(Func<T> work)
    {
        var task = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(Work, StackBytes) { IsBackground = true }.Start();
        return task.Task;

        void Work()
        {
            try
            {
                task.SetResult(work());
            }
            catch (Exception error)
            {
                task.SetException(error);
            }
        }
    }

    public static Task Run(Action work) => Run(() =>
    {
        work();
        return true;
    });
}
