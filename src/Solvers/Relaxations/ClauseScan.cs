using System.Runtime.CompilerServices;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Finds violated short clauses of a large model without reading them all. In a violated clause, of any two literals that raise
/// its row one is above a half. Each clause is filed under two of them, so only the lists of literals above a half are read, the
/// highest first. They are few under a closure rule with sparse solutions.
/// <para>
/// The most violated clauses of all would share a handful of literals, and the relaxation would mend them by moving only those.
/// So each literal keeps the most violated clause that it meets, and reading stops once many literals have one.
/// </para>
/// </summary>
internal sealed class ClauseScan(Instance instance, Domains domains)
{
    /// <summary>Reading stops after so many lists, if there is a clause for this share of the variables.</summary>
    private const int LeastLists = 16;
    private const float EnoughPerVariable = 0.3f;

    private readonly float[] values = new float[domains.Truth.Length];
    private readonly int[] high = new int[domains.Truth.Length];
    private readonly float[] keys = new float[domains.Truth.Length];

    /// <summary>By literal code, the clause that it keeps and by how much that is violated.</summary>
    private readonly ShortClause[] kept = new ShortClause[domains.Truth.Length];
    private readonly float[] excesses = new float[domains.Truth.Length];

    /// <summary>Gives the number of clauses that it read. If it lists none, then none is violated but those to skip.</summary>
    /// <param name="skip">By row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Scan(float[] point, float tolerance, bool[] skip, List<int> violated, List<float> depths)
    {
        var (occurrences, count, work, found) = (instance.Occurrences, 0, 0, 0);
        foreach (var variable in instance.Variables)
        {
            values[2 * variable] = point[variable];
            values[(2 * variable) + 1] = 1 - point[variable];
            var code = (2 * variable) + (point[variable] > 0.5f ? 0 : 1);
            if (values[code] > (1 + tolerance) / 2 && !occurrences.FiledUnder(code).IsEmpty)
                (high[count], keys[count++]) = (code, -values[code]);
        }

        Array.Sort(keys, high, 0, count);
        Array.Fill(excesses, tolerance);
        for (var i = 0; i < count && (i < LeastLists || found < EnoughPerVariable * instance.Variables.Length); i++)
        {
            found += Read(high[i], tolerance, skip);
            work += occurrences.FiledUnder(high[i]).Length;
        }

        for (var code = 0; code < kept.Length; code++)
        {
            if (excesses[code] <= tolerance)
                continue;
            violated.Add(kept[code].Row);
            depths.Add(excesses[code] / MathF.Sqrt(kept[code].First == kept[code].Second ? 2 : 3));
        }

        return work;
    }

    /// <summary>Gives the number of literals that got their first clause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Read(int code, float tolerance, bool[] skip)
    {
        var (all, best, own, found) = (values, excesses, values[code], 0);
        foreach (ref readonly var clause in instance.Occurrences.FiledUnder(code))
        {
            var (first, second) = (clause.First.Code, clause.Second.Code);
            var other = all[first];
            var excess = other + (first == second ? 1 : all[second]) + (own - 2);
            if (excess <= float.MinNative(best[first], best[second]))
                continue;

            // Of the two lists that hold a clause, that of the higher literal reports it.
            if (other > own || (other == own && first < code) || skip[clause.Row])
                continue;
            var keeper = excess > best[first] ? first : second;
            found += best[keeper] == tolerance ? 1 : 0;
            best[keeper] = excess;
            kept[keeper] = clause;
        }

        return found;
    }
}
