using System.Numerics;
using System.Runtime.CompilerServices;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// The rows that the current bounds do not yet guarantee. Most rows are dead at a typical node and stay so below it, so
/// scans move them past <see cref="Count"/>, and restoring that number brings them back. Many short clauses are left to a
/// <see cref="ClauseScan"/>, and rows that form a diagram to a <see cref="DiagramScan"/>.
/// </summary>
internal sealed class LiveRows
{
    private const int TermsPerClause = 3;

    private readonly Instance instance;
    private readonly Domains domains;
    private readonly Domains root;
    private readonly ClauseScan? clauses;
    private readonly List<DiagramScan> diagrams;
    private readonly int[] rows;
    private readonly int[] dead;

    /// <summary>By literal code, its value at the point and the most that it can be.</summary>
    private readonly Vector2[] values;

    public LiveRows(Instance instance, Domains domains)
    {
        this.instance = instance;
        this.domains = domains;
        root = new Domains(instance.Model);
        values = new Vector2[domains.Truth.Length];
        clauses = instance.HasManyClauses ? new ClauseScan(instance, domains) : null;
        diagrams = instance.Cover.Diagrams.ConvertAll(diagram => new DiagramScan(diagram));
        rows = [.. instance.Cover.Others];
        dead = new int[rows.Length];
        Count = rows.Length;
    }

    public int Count { get; set; }

    /// <summary>The non-zeros that the last scan read.</summary>
    public int Work { get; private set; }

    /// <summary>Lists the rows that the point breaks by more than the tolerance, with the depth of each cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(float[] point, float tolerance, bool[] skip, List<int> violated, List<float> depths)
    {
        foreach (var variable in instance.Variables)
        {
            var (lower, upper) = (root.Lower[variable], root.Upper[variable]);
            values[2 * variable] = new Vector2(point[variable] - lower, domains.Upper[variable] - lower);
            values[(2 * variable) + 1] = new Vector2(upper - point[variable], upper - domains.Lower[variable]);
        }

        var all = instance.ScannedRows;
        var (kept, dropped, work) = (0, 0, 0);
        foreach (var number in rows.AsSpan(0, Count))
        {
            var terms = skip[number] ? default : all[number];
            var excess = new Vector2(-all.Capacities[number]);
            foreach (var term in terms)
                excess += values[term.Code] * term.Weight;
            work += terms.Length;
            var alive = (excess.Y > 0) | terms.IsEmpty ? 1 : 0;
            rows[kept] = dead[dropped] = number;
            (kept, dropped) = (kept + alive, dropped + 1 - alive);
            if (excess.X > tolerance && !terms.IsEmpty)
            {
                violated.Add(number);
                depths.Add(excess.X / MathF.Sqrt(terms.Length));
            }
        }

        dead.AsSpan(0, dropped).CopyTo(rows.AsSpan(kept));
        Count = kept;
        foreach (var diagram in diagrams)
            work += diagram.Scan(values, tolerance, skip, violated, depths);
        Work = work + (TermsPerClause * (clauses?.Scan(point, tolerance, skip, violated, depths) ?? 0));
    }
}
