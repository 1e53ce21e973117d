using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Symbreak.Problems.Models;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests.Groups;

/// <summary>
/// A model as a plain coloured graph for nauty. Each variable that is free and in a row has two joined vertices, for its value
/// and its distance from the upper bound. Each distinct row has one, joined to those through a vertex for each weight.
/// </summary>
internal sealed partial class NautyGraph
{
    private readonly List<(string Colour, List<int> Neighbours)> vertices = [];
    private readonly Dictionary<int, int> rising = [];

    public NautyGraph(Model model)
    {
        var gains = model.Objective?.Variables.Zip(model.Objective.Coefficients).ToDictionary() ?? [];
        var rows = Enumerable.Range(0, model.Rows.Count).Select(r => Reduced(model, model.Rows[r])).ToList();
        foreach (var v in rows.SelectMany(row => row.Terms).Select(term => term.Variable).Distinct())
        {
            var (range, gain) = ((model.Variables[v].Lower, model.Variables[v].Upper), gains.GetValueOrDefault(v));
            rising[v] = Add($"literal {gain} {(range == (0, 1) ? "" : $"up {range}")}");
            Add($"literal {-gain} {(range == (0, 1) ? "" : $"down {range}")}", rising[v]);
        }

        foreach (var same in rows.GroupBy(row => $"{string.Join(' ', row.Terms)} {row.Room}"))
        {
            var row = Add($"row {same.First().Room} {same.Count()}");
            foreach (var terms in same.First().Terms.GroupBy(term => Math.Abs(term.Coefficient)))
                Add($"weight {terms.Key}", [row, .. terms.Select(term => VertexOf(term.Variable, term.Coefficient))]);
        }

        Add("so that the graph is not empty");
    }

    public static string Dreadnaut { get; } = Programs.Find("dreadnaut");

    public static async Task<List<double>> GroupOrders(IEnumerable<NautyGraph> graphs)
    {
        using var process =
            Process.Start(new ProcessStartInfo(Dreadnaut) { RedirectStandardInput = true, RedirectStandardOutput = true });
        var output = process.StandardOutput.ReadToEndAsync();
        await process.StandardInput.WriteLineAsync(string.Join('\n', ["As -a -m", .. graphs.Select(graph => graph.Script())]));
        process.StandardInput.Close();
        var orders = Order().Matches(await output).Select(match => match.Groups[1].Value);
        return [.. orders.Select(order => double.Parse(order, CultureInfo.InvariantCulture))];
    }

    public bool Has(int variable) => rising.ContainsKey(variable);

    /// <summary>The terms of the free variables, and how far the row is from breaking at its least.</summary>
    private static ((int Variable, long Coefficient)[] Terms, long Room) Reduced(Model model, Row row)
    {
        (int Variable, long Coefficient)[] terms = [.. row.Variables.ToArray().Zip(row.Coefficients.ToArray())];
        var least = terms.Sum(term => Math.Min(
            term.Coefficient * model.Variables[term.Variable].Lower, term.Coefficient * model.Variables[term.Variable].Upper));
        return (
            [.. terms.Where(term => model.Variables[term.Variable].Lower < model.Variables[term.Variable].Upper)],
            row.Bound - least);
    }

    [GeneratedRegex("grpsize=([^;]+);")]
    private static partial Regex Order();

    private int VertexOf(int variable, long coefficient) => rising[variable] + (coefficient < 0 ? 1 : 0);

    private int Add(string colour, params List<int> neighbours)
    {
        vertices.Add((colour, neighbours));
        return vertices.Count - 1;
    }

    private string Script()
    {
        var lists = vertices.Select(vertex => string.Join(' ', vertex.Neighbours));
        var cells = vertices.Index().GroupBy(pair => pair.Item.Colour, pair => pair.Index).Select(cell => string.Join(',', cell));
        return $"n={vertices.Count} g {string.Join(";\n", lists)}.\nf=[{string.Join('|', cells)}] x";
    }
}
