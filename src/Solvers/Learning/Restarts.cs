namespace Symbreak.Solvers.Learning;

/// <summary>Says when to take back every guess: when recent clauses have had more glue than usual, as in Glucose.</summary>
internal sealed class Restarts
{
    private const float RecentWeight = 0.03f, UsualWeight = 0.0005f;
    private const float Margin = 1.1f;
    private const int LeastConflicts = 20;

    private float recent;
    private float usual;
    private long observed;
    private int sinceLast;

    public void Observe(int glue)
    {
        var share = 1f / ++observed;
        recent += Math.Max(RecentWeight, share) * (glue - recent);
        usual += Math.Max(UsualWeight, share) * (glue - usual);
        sinceLast++;
    }

    /// <summary>The caller restarts if it is.</summary>
    public bool IsDue()
    {
        if (sinceLast < LeastConflicts || recent <= Margin * usual)
            return false;
        sinceLast = 0;
        return true;
    }
}
