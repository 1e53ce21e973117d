using Symbreak.Solvers.Relaxations;

namespace Symbreak.Solvers.Search;

/// <summary>Enters a child, propagates, looks at it and returns. False, with no look, if propagation refutes it.</summary>
internal delegate bool Peek(Fork fork, bool first, Action look);

/// <summary>
/// Strong branching that is cheap enough for every node. Both children of several forks are propagated, and their bounds are then
/// estimated all at once by <see cref="ChildBounds"/>. The children of the winner carry on from there, so that work is not lost.
/// </summary>
internal sealed class LaneProber
{
    public const int ForksPerBatch = ChildBounds.MostChildren / 2;

    /// <summary>Falls below this are noise.</summary>
    private const float LeastFall = 0.02f;

    /// <summary>What a refuted child counts as having fallen, as a share of the gap.</summary>
    private const float RefutedFall = 1.2f;

    /// <summary>A take that fixes more leaves less to decide, even where the bound does not show it yet.</summary>
    private const float FixingsPower = 0.5f;

    private readonly ChildBounds children;
    private readonly Peek peek;
    private readonly PseudoCosts costs;
    private readonly Action look;
    private readonly float[] falls = new float[ChildBounds.MostChildren];

    /// <summary>By lane, how many bounds the child moves, or 0 if propagation refutes it.</summary>
    private readonly int[] fixings = new int[ChildBounds.MostChildren];
    private int lane;

    public LaneProber(ChildBounds children, Peek peek, PseudoCosts costs)
    {
        this.children = children;
        this.peek = peek;
        this.costs = costs;
        look = () => fixings[lane] = children.Take(lane);
    }

    /// <summary>The caller must fork on the result next.</summary>
    /// <param name="forks">Each has an outlook.</param>
    /// <param name="steps">Of the proximal method.</param>
    public Fork Best(ReadOnlySpan<Fork> forks, int steps)
    {
        children.Prepare();
        var (best, bestScore) = (forks[0], -1f);
        for (var start = 0; start < forks.Length; start += ForksPerBatch)
        {
            var batch = forks[start..Math.Min(start + ForksPerBatch, forks.Length)];
            var most = Solve(batch, steps);
            var winner = -1;
            for (var i = 0; i < batch.Length; i++)
            {
                var outlook = batch[i].Outlook!.Value;
                outlook = outlook with
                {
                    FirstFall = Learn(batch[i], 2 * i, outlook.FirstDistance, outlook.Gap),
                    SecondFall = Learn(batch[i], (2 * i) + 1, outlook.SecondDistance, outlook.Gap),
                };
                var score = outlook.Score * MathF.Pow(fixings[2 * i] > 0 ? fixings[2 * i] : most, FixingsPower);
                if (score > bestScore)
                    (best, bestScore, winner) = (batch[i] with { Outlook = outlook }, score, i);
            }

            if (winner >= 0)
                children.Keep(2 * winner, (2 * winner) + 1);
        }

        if (bestScore >= 0)
            children.HandDown();
        return best;
    }

    /// <summary>Gives the most bounds that a child moves.</summary>
    private int Solve(ReadOnlySpan<Fork> batch, int steps)
    {
        children.Clear();
        var most = 1;
        for (lane = 0; lane < 2 * batch.Length; lane++)
        {
            if (!peek(batch[lane / 2], first: lane % 2 == 0, look))
                fixings[lane] = 0;
            most = Math.Max(most, fixings[lane]);
        }

        children.Solve(steps, falls);
        return most;
    }

    /// <summary>Gives a lane's fall, which the pseudo-costs learn from too.</summary>
    private float Learn(Fork fork, int child, float distance, float gap)
    {
        var refuted = (RefutedFall * gap) + LeastFall;
        var fall = fixings[child] > 0 && falls[child] < refuted ? Math.Max(falls[child], LeastFall) : refuted;
        costs.Observe(child % 2 == 0 ? fork.First : !fork.First, distance, fall, atLeast: fall == refuted);
        return fall;
    }
}
