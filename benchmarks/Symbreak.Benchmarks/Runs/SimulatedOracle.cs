using System.Diagnostics;
using System.Text;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Benchmarks.Runs;

/// <summary>
/// Sleeps for a fixed time, and then splits its node in ten, or refutes it at the last level. The problem's one row
/// refutes every node, so the pieces make a certificate that the checker accepts.
/// </summary>
internal sealed class SimulatedOracle(TimeSpan delay, int levels) : IEngine, IWorker
{
    public const int FanOut = 10;

    private static readonly byte[] Split =
        Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("l 0 0\no\n", FanOut - 1)) + "o\n");

    private long firstStart;
    private long busyTicks;
    private int finished;

    public static Problem Problem { get; } = Problem.Parse("ground 2\nfamily F\ncount(S in F) < 0\n");

    /// <summary>Called on the worker's thread with the number of attempts finished.</summary>
    public Action<int>? OnFinished { get; set; }

    /// <summary>The timestamp of the first attempt.</summary>
    public long FirstStart => Interlocked.Read(ref firstStart);

    /// <summary>The time spent in finished attempts.</summary>
    public TimeSpan Busy => TimeSpan.FromTicks(Interlocked.Read(ref busyTicks));

    public Preparation Prepare(Goal goal, IAttemptControl control) => new([]);

    public IWorker CreateWorker(byte[] lemmas) => this;

    public Outcome? Attempt(Subproblem subproblem, Goal goal, IAttemptControl control)
    {
        Interlocked.CompareExchange(ref firstStart, Stopwatch.GetTimestamp(), 0);
        if (control.Stopping.WaitHandle.WaitOne(delay))
            return null;
        Interlocked.Add(ref busyTicks, delay.Ticks);
        var count = Interlocked.Increment(ref finished);
        OnFinished?.Invoke(count);
        if (subproblem.State.Length == levels)
            return new Outcome("p 1\nx\n"u8.ToArray(), [], null, [], Nodes: 1, Leaves: 1);
        var child = new Subproblem(Node.Root, new byte[subproblem.State.Length + 1]);
        return new Outcome(Split, [.. Enumerable.Repeat(child, FanOut)], null, [], Nodes: FanOut - 1, Leaves: 0);
    }

    public void Dispose()
    {
    }
}
