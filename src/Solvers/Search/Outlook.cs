namespace Symbreak.Solvers.Search;

/// <summary>What the look-ahead saw when it chose a fork, to be compared with what the children turn out to be.</summary>
internal readonly record struct Outlook(float Gap, float FirstDistance, float SecondDistance)
{
    /// <summary>The weight of the ban's fall in the score, where the take's is 1.</summary>
    private const float BanPower = 0.33f;

    /// <summary>Keeps a gap of nothing from making all falls equally worthless.</summary>
    private const float LeastGap = 0.1f;

    public float FirstFall { get; init; }

    public float SecondFall { get; init; }

    /// <summary>
    /// A run of bans leaves a take behind at each step, so it is the takes' subtrees that add up, and their fall weighs most.
    /// A fall past the gap is wasted, so falls count for less as they near it.
    /// </summary>
    public float Score
    {
        get
        {
            var limit = 2 * (Gap + LeastGap);
            return FirstFall / (1 + (FirstFall / limit)) * MathF.Pow(SecondFall / (1 + (SecondFall / limit)), BanPower);
        }
    }

    /// <summary>
    /// The first child's share p of the work, if the size of a subtree grows exponentially with its gap.
    /// Then log p and log (1 − p) are in the ratio of the two falls.
    /// </summary>
    public double FirstShare()
    {
        double low = 0.02, high = 0.98;
        while (high - low > 1e-3)
        {
            var middle = (low + high) / 2;
            (low, high) = SecondFall * Math.Log(middle) < FirstFall * Math.Log(1 - middle) ? (middle, high) : (low, middle);
        }

        return low;
    }
}
