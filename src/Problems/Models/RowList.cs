using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Symbreak.Problems.Models;

/// <summary>
/// Rows packed so that millions of them cost no object each. Most rows of a large model differ only in their variables, so they
/// share a shape: the coefficients and the bound. A row is then a cell of 16 bytes, which holds the number of its shape and up to
/// three variables, or else the place where its variables start. Cells lie in blocks, so that growing copies next to nothing.
/// </summary>
public sealed class RowList
{
    private const int CellSize = 4;
    private const int LongestInCell = CellSize - 1;
    private const int BlockShift = 16;
    private const int RowsPerBlock = 1 << BlockShift;
    private const int FirstRows = 16;
    private const int SignPatterns = 256;

    private readonly List<int> longRowVariables = [];
    private readonly List<Shape> shapes = [new([], 0)];

    /// <summary>The latest shape with each pattern of signs. A row shares that one or gets its own.</summary>
    private readonly int[] latestShapes = new int[SignPatterns];
    private int[][] blocks = [new int[FirstRows * CellSize]];

    internal RowList()
    {
    }

    public int Count { get; private set; }

    internal int TermCount { get; private set; }

    public Row this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            var cell = CellOf(index);
            var (coefficients, bound) = shapes[cell[0]];
            var variables = coefficients.Length <= LongestInCell
                ? cell.Slice(1, coefficients.Length)
                : CollectionsMarshal.AsSpan(longRowVariables).Slice(cell[1], coefficients.Length);
            return new Row(variables, coefficients, bound);
        }
    }

    internal void Add(Row row)
    {
        var (block, place) = (Count >> BlockShift, Count % RowsPerBlock * CellSize);
        if (block == blocks.Length)
            blocks = [.. blocks, new int[RowsPerBlock * CellSize]];
        else if (place == blocks[block].Length)
            Array.Resize(ref blocks[block], 2 * place);
        var cell = CellOf(Count);
        cell[0] = ShapeOf(row);
        if (row.Length <= LongestInCell)
        {
            for (var i = 0; i < row.Length; i++)
                cell[1 + i] = row.Variables[i];
        }
        else
        {
            cell[1] = longRowVariables.Count;
            longRowVariables.AddRange(row.Variables);
        }

        Count++;
        TermCount += row.Length;
    }

    /// <summary>Removes rows in place, keeping the order of the rest.</summary>
    internal void RemoveAll(Predicate<Row> isRemoved)
    {
        var kept = 0;
        for (var r = 0; r < Count; r++)
        {
            if (isRemoved(this[r]))
                TermCount -= this[r].Length;
            else
                CellOf(r).CopyTo(CellOf(kept++));
        }

        Count = kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> CellOf(int index) => blocks[index >> BlockShift].AsSpan((index & (RowsPerBlock - 1)) * CellSize, CellSize);

    private int ShapeOf(Row row)
    {
        var signs = 1;
        foreach (var coefficient in row.Coefficients)
            signs = ((signs << 1) | (coefficient < 0 ? 1 : 0)) & (SignPatterns - 1);
        var latest = shapes[latestShapes[signs]];
        if (latest.Bound != row.Bound || !row.Coefficients.SequenceEqual(latest.Coefficients))
        {
            latestShapes[signs] = shapes.Count;
            shapes.Add(new Shape(row.Coefficients.ToArray(), row.Bound));
        }

        return latestShapes[signs];
    }

    private readonly record struct Shape(long[] Coefficients, long Bound);
}
