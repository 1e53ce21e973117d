using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Tests;

/// <summary>Judges each offer by the source, and stops the hunt at the optimum.</summary>
internal sealed class HuntWatcher(Problem problem, long optimum) : IAttemptControl, IDisposable
{
    private readonly CancellationTokenSource done = new();

    public List<long> Values { get; } = [];

    public bool ShouldYield => false;

    public CancellationToken Stopping => done.Token;

    public Solution Incumbent { get; private set; }

    public void Offer(Solution solution)
    {
        var evaluation = problem.Evaluate(Incumbent = solution);
        Assert.True(evaluation.Satisfied);
        Values.Add(evaluation.Value.Value);
        if (evaluation.Value == optimum)
            done.Cancel();
    }

    public void Dispose() => done.Dispose();
}
