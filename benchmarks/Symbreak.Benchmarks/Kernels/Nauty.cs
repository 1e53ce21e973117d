using System.Runtime.InteropServices;
using Symbreak.Isomorphism;

namespace Symbreak.Benchmarks.Kernels;

/// <summary>
/// Canonical labelling of a family's incidence graph by the system's nauty 2.8, built for 64-bit words, with its default
/// options. Points and sets start in different cells. Both calls return the order of the group.
/// </summary>
internal sealed unsafe class Nauty
{
    private static readonly nint Library = NativeLibrary.TryLoad("libnauty.so.2", out var handle) ? handle : 0;
    private static readonly nint DenseEntry = Export("densenauty");
    private static readonly nint SparseEntry = Export("sparsenauty");
    private static readonly nint DenseDispatch = Export("dispatch_graph");
    private static readonly nint SparseDispatch = Export("dispatch_sparse");

    private readonly int points;
    private readonly int vertices;
    private readonly int words;
    private readonly ulong[] matrix;
    private readonly ulong[] canonicalMatrix;
    private readonly long[] starts;
    private readonly int[] degrees;
    private readonly int[] edges;
    private readonly int[] labels;
    private readonly int[] cellMarks;
    private readonly int[] orbits;
    private SparseGraph canonicalSparse;

    public Nauty(GroundSet ground, Family family)
    {
        points = ground.Size;
        vertices = points + family.Members.Length;
        words = (vertices + 63) / 64;
        var neighbours = Enumerable.Range(0, vertices).Select(_ => new List<int>()).ToArray();
        foreach (var (index, set) in family.Members.Index())
        {
            foreach (var element in set.Elements)
            {
                neighbours[element - 1].Add(points + index);
                neighbours[points + index].Add(element - 1);
            }
        }

        (matrix, canonicalMatrix, starts) = (new ulong[vertices * words], new ulong[vertices * words], new long[vertices]);
        (labels, cellMarks, orbits) = (new int[vertices], new int[vertices], new int[vertices]);
        degrees = [.. neighbours.Select(list => list.Count)];
        edges = [.. neighbours.SelectMany(list => list)];
        for (var vertex = 0; vertex < vertices; vertex++)
        {
            starts[vertex] = vertex == 0 ? 0 : starts[vertex - 1] + degrees[vertex - 1];
            foreach (var other in neighbours[vertex])
                matrix[(vertex * words) + (other / 64)] |= 1UL << (63 - (other % 64));
        }
    }

    public static bool IsInstalled => Library != 0;

    public long Dense()
    {
        var options = Begin(DenseDispatch);
        var statistics = default(Statistics);
        fixed (void* graph = matrix, result = canonicalMatrix, label = labels, marks = cellMarks, orbit = orbits)
        {
            ((delegate* unmanaged<void*, void*, void*, void*, Options*, Statistics*, int, int, void*, void>)DenseEntry)(
                graph, label, marks, orbit, &options, &statistics, words, vertices, result);
        }

        return statistics.Order;
    }

    public long Sparse()
    {
        var options = Begin(SparseDispatch);
        var statistics = default(Statistics);
        fixed (void* start = starts, degree = degrees, edge = edges, result = &canonicalSparse, label = labels, marks = cellMarks, orbit = orbits)
        {
            var graph = new SparseGraph { EdgeCount = edges.Length, Starts = start, VertexCount = vertices, Degrees = degree, Edges = edge };
            ((delegate* unmanaged<SparseGraph*, void*, void*, void*, Options*, Statistics*, void*, void>)SparseEntry)(
                &graph, label, marks, orbit, &options, &statistics, result);
        }

        return statistics.Order;
    }

    private static nint Export(string name) => IsInstalled ? NativeLibrary.GetExport(Library, name) : 0;

    private Options Begin(nint dispatch)
    {
        for (var vertex = 0; vertex < vertices; vertex++)
            (labels[vertex], cellMarks[vertex]) = (vertex, vertex == points - 1 || vertex == vertices - 1 ? 0 : 1);
        return new Options { Canonise = 1, TargetCellLevel = 100, Dispatch = dispatch };
    }

    [StructLayout(LayoutKind.Explicit, Size = 128)]
    private struct Options
    {
        [FieldOffset(0)] public int Canonise;
        [FieldOffset(88)] public int TargetCellLevel;
        [FieldOffset(104)] public nint Dispatch;
    }

    [StructLayout(LayoutKind.Explicit, Size = 88)]
    private struct Statistics
    {
        [FieldOffset(0)] public double Mantissa;
        [FieldOffset(8)] public int Exponent;

        public readonly long Order => (long)Math.Round(Mantissa * Math.Pow(10, Exponent));
    }

    [StructLayout(LayoutKind.Sequential, Size = 80)]
    private struct SparseGraph
    {
        public long EdgeCount;
        public void* Starts;
        public int VertexCount;
        public void* Degrees;
        public void* Edges;
    }
}
