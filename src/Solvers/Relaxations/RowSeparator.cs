using System.Runtime.InteropServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>Brings into a node's program the rows and cliques that its point breaks, or nearly breaks.</summary>
internal sealed class RowSeparator(Instance instance, Domains domains, ConflictGraph conflicts, NodeProgram program)
{
    private const float Tolerance = 0.02f;

    /// <summary>Where a scan is dear, each should bring more rows: one for this much of its work.</summary>
    private const int ScanWorkPerRow = 1000;

    /// <summary>A row with less slack than this is nearly broken.</summary>
    private const float NearSlack = 0.1f;

    private const int NearRowsPerColumn = 2;

    private readonly CliqueSeparator cliques = new(instance, domains, conflicts);
    private readonly List<Literal[]> cuts = [];
    private readonly List<int> found = [];
    private readonly List<float> depths = [];

    public LiveRows Live { get; } = new(instance, domains);

    /// <summary>Adds cliques and the deepest violated rows, and gives their number.</summary>
    public int AddBroken(float[] point)
    {
        var before = program.Lp.RowCount;
        cuts.Clear();
        cliques.Separate(point, 2 * Tolerance, cuts);
        foreach (var cut in cuts)
            program.Add(new WeightedRow(0, cut, 0));
        Scan(point, Tolerance);
        AddDeepest(Math.Max(program.Lp.Columns, Live.Work / ScanWorkPerRow));
        return program.Lp.RowCount - before;
    }

    /// <summary>Adds the rows that a move of the point is likeliest to break.</summary>
    public void AddNearlyBroken(float[] point)
    {
        Scan(point, -NearSlack);
        AddDeepest(NearRowsPerColumn * program.Lp.Columns);
    }

    /// <summary>Moves the rows with the greatest depths to the front, by Hoare's selection.</summary>
    internal static void SelectDeepest(Span<int> rows, Span<float> depths, int count)
    {
        for (var (low, high) = (0, rows.Length - 1); low < count && count <= high;)
        {
            var (pivot, left, right) = (depths[(low + high) / 2], low, high);
            while (left <= right)
            {
                while (depths[left] > pivot)
                    left++;
                while (depths[right] < pivot)
                    right--;
                if (left > right)
                    break;
                (rows[left], rows[right]) = (rows[right], rows[left]);
                (depths[left], depths[right]) = (depths[right], depths[left]);
                (left, right) = (left + 1, right - 1);
            }

            (low, high) = count <= right ? (low, right) : (left, high);
        }
    }

    private void Scan(float[] point, float tolerance)
    {
        found.Clear();
        depths.Clear();
        Live.Scan(point, tolerance, program.IsWorking, found, depths);
    }

    /// <summary>
    /// A scan lists rows with a common variable one after another, and in that order each would wait for the one before in every
    /// sweep. So they are dealt out from several places in turn.
    /// </summary>
    private void AddDeepest(int most)
    {
        var rows = CollectionsMarshal.AsSpan(found);
        SelectDeepest(rows, CollectionsMarshal.AsSpan(depths), most);
        var count = Math.Min(most, rows.Length);
        var stride = (int)MathF.Sqrt(count);
        for (var first = 0; first < stride; first++)
        {
            for (var i = first; i < count; i += stride)
                program.Add(new WeightedRow(rows[i], null, 0));
        }
    }
}
