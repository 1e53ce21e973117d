namespace Symbreak.Solvers.Relaxations;

/// <summary>Where the proximal method left off: its point by variable, its t, and the rows with positive multipliers.</summary>
internal sealed class WarmStart(int variables)
{
    public float[] Point { get; } = new float[variables];

    public List<WeightedRow> Rows { get; } = [];

    public float Slack { get; set; }

    /// <summary>Whether it has already taken steps under the bounds of the child that is to use it.</summary>
    public bool IsAhead { get; set; }
}
