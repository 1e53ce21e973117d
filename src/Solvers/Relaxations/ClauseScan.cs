using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Finds the most violated short clauses of a large model without reading them all. If a clause is violated by e, then of any
/// two literals that raise its row one is at least (1 + e) / 2. Each clause is filed under two of them, so only the lists of
/// such literals are read, the highest first. They are few under a closure rule with sparse solutions. Once enough clauses are
/// found, e rises to the least violation among those, and still fewer lists qualify.
/// </summary>
internal sealed class ClauseScan(Instance instance, Domains domains)
{
    /// <summary>Violations, which are at most 1, are told apart in this many steps.</summary>
    private const int Grades = 256;

    /// <summary>Enough is a clause for each variable, or one for this many that may have to be read.</summary>
    private const int ReadsPerClauseKept = 300;

    private readonly float[] values = new float[domains.Truth.Length];
    private readonly int[] high = new int[domains.Truth.Length];
    private readonly float[] keys = new float[domains.Truth.Length];
    private readonly int[] foundByGrade = new int[Grades];
    private readonly List<(int Row, float Excess, bool IsPair)> found = [];
    private int leastGrade;
    private int spare;

    /// <summary>Gives the number of clauses that it read.</summary>
    /// <param name="skip">By row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Scan(float[] point, float tolerance, bool[] skip, List<int> violated, List<float> depths)
    {
        var (count, listed, work) = (0, 0, 0);
        foreach (var variable in instance.Variables)
        {
            (values[2 * variable], values[(2 * variable) + 1]) = (point[variable], 1 - point[variable]);
            var code = (2 * variable) + (point[variable] > 0.5f ? 0 : 1);
            if (values[code] <= (1 + tolerance) / 2 || instance.Occurrences.FiledUnder(code).IsEmpty)
                continue;
            listed += instance.Occurrences.FiledUnder(code).Length;
            (high[count], keys[count++]) = (code, -values[code]);
        }

        Array.Sort(keys, high, 0, count);
        Array.Clear(foundByGrade);
        found.Clear();
        leastGrade = 0;
        spare = -Math.Max(instance.Variables.Length, listed / ReadsPerClauseKept);
        var floor = tolerance;
        foreach (var code in high.AsSpan(0, count))
        {
            if (values[code] <= (1 + floor) / 2)
                break;
            floor = Read(code, floor, skip);
            work += instance.Occurrences.FiledUnder(code).Length;
        }

        foreach (var (row, excess, isPair) in CollectionsMarshal.AsSpan(found))
        {
            if (GradeOf(excess) < leastGrade)
                continue;
            violated.Add(row);
            depths.Add(excess / MathF.Sqrt(isPair ? 2 : 3));
        }

        return work;
    }

    private static int GradeOf(float excess) => Math.Clamp((int)(excess * Grades), 0, Grades - 1);

    /// <summary>Gives the violation that further clauses must exceed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Read(int code, float floor, bool[] skip)
    {
        var (all, own) = (values, values[code]);
        var least = 2 + floor - own;
        foreach (ref readonly var clause in instance.Occurrences.FiledUnder(code))
        {
            var (other, isPair) = (all[clause.First.Code], clause.First == clause.Second);
            var sum = other + (isPair ? 1 : all[clause.Second.Code]);

            // Of the two lists that hold a clause, that of the higher literal reports it.
            if (sum <= least || other > own || (other == own && clause.First.Code < code) || skip[clause.Row])
                continue;
            floor = Math.Max(floor, Keep(clause.Row, sum + own - 2, isPair));
            least = 2 + floor - own;
        }

        return floor;
    }

    private float Keep(int row, float excess, bool isPair)
    {
        found.Add((row, excess, isPair));
        foundByGrade[GradeOf(excess)]++;
        spare++;
        while (leastGrade < Grades - 1 && spare >= foundByGrade[leastGrade])
            spare -= foundByGrade[leastGrade++];
        return spare < 0 ? 0 : (leastGrade + 1f) / Grades;
    }
}
