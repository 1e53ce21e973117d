using System.Numerics;
using System.Runtime.CompilerServices;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Finds violated rows of a <see cref="RowDiagram"/> as its longest paths, where a literal is as long as its value. One pass from
/// each end gives, for every node, the most violated row that takes that node's literal.
/// </summary>
internal sealed class DiagramScan(RowDiagram diagram)
{
    /// <summary>The two passes over a node cost about as much as reading this many terms.</summary>
    private const int WorkPerNode = 6;

    private readonly Path[] toEnd = new Path[diagram.Nodes.Length];
    private readonly Path[] fromRoot = new Path[diagram.Nodes.Length];

    /// <summary>Gives its work, in terms.</summary>
    /// <param name="values">By literal code; X is the value.</param>
    /// <param name="skip">By row. It is as it was afterwards.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Scan(Vector2[] values, float tolerance, bool[] skip, List<int> violated, List<float> depths)
    {
        var nodes = diagram.Nodes;
        toEnd[RowDiagram.None] = Path.Missing;
        for (var n = RowDiagram.End + 1; n < nodes.Length; n++)
        {
            var (code, taken, passed, _) = nodes[n];
            var with = toEnd[taken].Plus(values[code].X, 0);
            toEnd[n] = toEnd[passed].Length > with.Length ? toEnd[passed].Plus(0, nodes[taken].Paths) : with;
        }

        Array.Fill(fromRoot, Path.Missing);
        fromRoot[^1] = default;
        var first = violated.Count;
        for (var n = nodes.Length - 1; n > RowDiagram.End; n--)
        {
            var (code, taken, passed, _) = nodes[n];
            var with = fromRoot[n].Plus(values[code].X, 0);
            if (with.Length > fromRoot[taken].Length)
                fromRoot[taken] = with;
            if (fromRoot[n].Length > fromRoot[passed].Length)
                fromRoot[passed] = fromRoot[n].Plus(0, nodes[taken].Paths);
            var excess = with.Length + toEnd[taken].Length - diagram.Capacity;
            if (!(excess > tolerance))
                continue;
            var row = diagram.RowOf(with.Number + toEnd[taken].Number);
            if (skip[row])
                continue;
            skip[row] = true;
            violated.Add(row);
            depths.Add(excess / MathF.Sqrt(diagram.Length));
        }

        for (var i = first; i < violated.Count; i++)
            skip[violated[i]] = false;
        return WorkPerNode * nodes.Length;
    }

    /// <summary>A part of a path, and what it adds to the path's number.</summary>
    private readonly record struct Path(float Length, int Number)
    {
        public static Path Missing => new(float.NegativeInfinity, 0);

        public Path Plus(float length, int number) => new(Length + length, Number + number);
    }
}
