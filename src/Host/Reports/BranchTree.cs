using System.Globalization;
using System.Text.Json;
using Symbreak.Actors.Runs;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Wording;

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

    /// <summary>
    /// As report.js reads it: four numbers a vertex, a parent before its children, and then the words for what each Branch
    /// is about. The script never sees a set's bits, of which it could hold only 32.
    /// </summary>
    /// <param name="problem">Is compiled only if a Branch is on a variable outside the first family.</param>
    public void WriteJson(TextWriter page, Lazy<Problem> problem)
    {
        var subjects = new OrderedDictionary<Decision, int>();
        page.Write("""{"numbers":[""");
        foreach (var (index, vertex) in vertices.Index())
        {
            var subject = vertex.Step with { Taken = false };
            subjects.TryAdd(subject, subjects.Count);
            var step = (2 * subjects[subject]) + (vertex.Step.Taken ? 1 : 0);
            page.Write(index == 0 ? "" : ",");
            page.Write(string.Create(
                CultureInfo.InvariantCulture, $"{vertex.Parent},{step},{(long)vertex.Time.TotalMicroseconds},{vertex.Nodes}"));
        }

        // The encoder escapes whatever could end a script.
        var words = subjects.Keys.Select(step => $"\"{JsonEncodedText.Encode(PlainText.Escape(Describe(step, problem)))}\"");
        page.Write($"],\"subjects\":[{string.Join(',', words)}]}}");
    }

    private static string Describe(Decision step, Lazy<Problem> problem)
    {
        var absence = step.Absent ? "the absence of " : "";
        if (step.Variable is not { } number)
            return $"{absence}{step.Set}";
        var variable = problem.Value.Model.Variables[number];
        var name = problem.Value.NameOf(number);
        return variable.Kind switch
        {
            VariableKind.Member => $"{absence}{variable.Index[0]} in {variable.Symbol}",
            VariableKind.Level => name.Replace(Levels.Sign, step.Absent ? " < " : " ≥ ", StringComparison.Ordinal),
            _ => $"{name} = {(step.Absent ? 0 : 1)}",
        };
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
