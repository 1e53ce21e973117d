using System.Globalization;
using Symbreak.Actors.Runs;
using Symbreak.Isomorphism;

namespace Symbreak.Host.Reports;

/// <summary>
/// The paths of the durable nodes, merged where they begin alike, so that a page holds each take and ban once.
/// An attempt's time is charged to the vertex at which it began.
/// </summary>
internal sealed class BranchTree
{
    private const int NoParent = -1;

    private readonly List<Vertex> vertices = [];
    private readonly Dictionary<(int Parent, Decision Step), int> children = [];
    private readonly Dictionary<long, (int Vertex, int Depth)> places = [];

    /// <summary>A node's parent must have been added before it.</summary>
    public void Add(DurableNode node)
    {
        var (vertex, depth) = node.Parent is { } parent ? places[parent] : (NewVertex(NoParent, default), 0);
        foreach (var step in node.Node.Path.AsSpan()[depth..])
        {
            if (!children.TryGetValue((vertex, step), out var child))
                children[(vertex, step)] = child = NewVertex(vertex, step);
            vertex = child;
        }

        places[node.Id] = (vertex, node.Node.Depth);
        vertices[vertex].Time += node.Duration;
        vertices[vertex].Nodes += node.Nodes;
    }

    /// <summary>Four numbers a vertex, as report.js reads them. A parent comes before its children.</summary>
    public void WriteJson(TextWriter page)
    {
        page.Write('[');
        foreach (var (index, vertex) in vertices.Index())
        {
            var step = (vertex.Step.Set.Bits << 2) | (vertex.Step.Absent ? 2 : 0) | (vertex.Step.Taken ? 1 : 0);
            page.Write(string.Create(
                CultureInfo.InvariantCulture, $"{(index == 0 ? "" : ",")}{vertex.Parent},{step},{(long)vertex.Time.TotalMicroseconds},{vertex.Nodes}"));
        }

        page.Write(']');
    }

    private int NewVertex(int parent, Decision step)
    {
        vertices.Add(new Vertex(parent, step));
        return vertices.Count - 1;
    }

    private sealed record Vertex(int Parent, Decision Step)
    {
        public TimeSpan Time { get; set; }

        public long Nodes { get; set; }
    }
}
