using System.Runtime.CompilerServices;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// The rows that the current bounds do not yet guarantee. Most rows are dead at a typical node and stay so below it, so
/// scans move them past <see cref="Count"/>, and restoring that number brings them back.
/// </summary>
internal sealed class LiveRows(Instance instance)
{
    private readonly int[] rows = [.. instance.Rows];
    private readonly List<int> dead = [];

    public int Count { get; set; } = instance.Rows.Length;

    /// <summary>The non-zeros that the last scan left alive.</summary>
    public int Work { get; private set; }

    /// <summary>Lists the rows that the point breaks by more than the tolerance, with minus the depth of each cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(Domains domains, float[] point, float tolerance, bool[] skip, List<int> violated, List<float> depths)
    {
        var (lower, upper, pool) = (domains.Lower, domains.Upper, instance.Pool);
        var (kept, work) = (0, 0);
        dead.Clear();
        foreach (var number in rows.AsSpan(0, Count))
        {
            if (skip[number])
            {
                rows[kept++] = number;
                continue;
            }

            var row = pool[number];
            long most = 0;
            float activity = 0;
            for (var i = 0; i < row.Length; i++)
            {
                var (variable, coefficient) = (row.Variables[i], row.Coefficients[i]);
                most += Math.Max(coefficient * lower[variable], coefficient * upper[variable]);
                activity += coefficient * point[variable];
            }

            if (most <= row.Bound)
            {
                dead.Add(number);
                continue;
            }

            rows[kept++] = number;
            work += row.Length;
            if (activity - row.Bound > tolerance)
            {
                violated.Add(number);
                depths.Add((row.Bound - activity) / MathF.Sqrt(row.Length));
            }
        }

        dead.CopyTo(rows, kept);
        (Count, Work) = (kept, work);
    }
}
