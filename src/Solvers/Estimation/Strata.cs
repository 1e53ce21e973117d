namespace Symbreak.Solvers.Estimation;

/// <summary>The kind of a node, by figures that tell the size of its subtree.</summary>
internal readonly record struct Stratum(int Gap, int Takes, int Depth);

/// <summary>
/// Chooses the nodes that a dive follows. The larger a stratum is known to be, from this dive and earlier ones, the likelier a
/// node of it is skipped; one that is kept stands for the skipped ones.
/// </summary>
internal sealed class Strata(int seed)
{
    private readonly Random random = new(seed);
    private readonly Dictionary<Stratum, double> earlier = [];
    private readonly Dictionary<Stratum, double> seen = [];
    private int dives;

    /// <param name="kept">About how many nodes of the stratum a dive keeps.</param>
    /// <param name="weight">How many nodes this one stands for.</param>
    public bool Keep(Stratum stratum, double kept, ref double weight)
    {
        seen[stratum] = seen.GetValueOrDefault(stratum) + weight;
        var known = Math.Max(seen[stratum], earlier.GetValueOrDefault(stratum) / Math.Max(dives, 1));
        var chance = Math.Min(1, kept * weight / known);
        weight /= chance;
        return random.NextDouble() < chance;
    }

    public void EndDive()
    {
        dives++;
        foreach (var (stratum, total) in seen)
            earlier[stratum] = earlier.GetValueOrDefault(stratum) + total;
        seen.Clear();
    }
}
