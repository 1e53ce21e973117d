using System.Runtime.CompilerServices;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Finds the violated short clauses of a large model without reading them all. In a violated clause, of any two literals that
/// raise its row one is above a half. Each clause is filed under two of them, so only the lists of literals above a half are
/// read. They are few under a closure rule with sparse solutions.
/// </summary>
internal sealed class ClauseScan(Instance instance, Domains domains)
{
    private readonly float[] values = new float[domains.Truth.Length];

    /// <summary>Gives the number of clauses that it read.</summary>
    /// <param name="skip">By row. It is as it was afterwards.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Scan(float[] point, float tolerance, bool[] skip, List<int> violated, List<float> depths)
    {
        foreach (var variable in instance.Variables)
            (values[2 * variable], values[(2 * variable) + 1]) = (point[variable], 1 - point[variable]);

        var (occurrences, first, work) = (instance.Occurrences, violated.Count, 0);
        for (var code = 0; code < values.Length; code++)
        {
            if (values[code] <= (1 + tolerance) / 2)
                continue;
            var clauses = occurrences.FiledUnder(code);
            var most = 2 + tolerance - values[code];
            work += clauses.Length;
            foreach (ref readonly var clause in clauses)
            {
                var isPair = clause.First == clause.Second;
                var excess = values[clause.First.Code] + (isPair ? 1 : values[clause.Second.Code]) - most;
                if (excess <= 0 || skip[clause.Row])
                    continue;
                skip[clause.Row] = true;
                violated.Add(clause.Row);
                depths.Add((excess + tolerance) / MathF.Sqrt(isPair ? 2 : 3));
            }
        }

        for (var i = first; i < violated.Count; i++)
            skip[violated[i]] = false;
        return work;
    }
}
