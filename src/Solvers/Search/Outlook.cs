namespace Symbreak.Solvers.Search;

/// <summary>What the look-ahead saw when it chose a fork, to be compared with what the children turn out to be.</summary>
internal readonly record struct Outlook(float Gap, float FirstDistance, float SecondDistance)
{
    public float FirstFall { get; init; }

    public float SecondFall { get; init; }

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
