using Symbreak.Actors.Runs;
using Symbreak.Problems;

namespace Symbreak.Host.Output;

/// <summary>The table of a range of parameters. Rows are printed as they come, so the widths are fixed beforehand.</summary>
internal sealed class SequenceTable
{
    private readonly List<(string Heading, int Width, Func<IReadOnlyDictionary<string, long>, RunResult, string> Cell)> columns =
        [];

    /// <summary>Prints the heading.</summary>
    public SequenceTable(Problem problem, IReadOnlyList<IReadOnlyDictionary<string, long>> instances, RunResult first)
    {
        foreach (var name in instances[0].Keys)
            columns.Add((name, instances.Max(instance => $"{instance[name]}".Length), (parameters, _) => $"{parameters[name]}"));
        columns.Add(("status", 10, (_, result) => ResultJson.StatusOf(result)));
        if (problem.Model.Objective is not null)
            columns.Add(("value", 6, (_, result) => $"{result.ToFinding().ExactValue}"));
        if (first.Classes is not null)
            columns.AddRange(
                [("classes", 9, (_, result) => $"{result.Classes}"), ("labelled", 14, (_, result) => $"{result.Labelled}")]);
        columns.AddRange(
            [("certified", 0, (_, result) => result.Certified ? "yes" : "no"), ("nodes", 0, (_, result) => $"{result.Nodes}")]);

        var defaults = problem.Parameters.Where(pair => !instances[0].ContainsKey(pair.Key))
            .Select(pair => $" {pair.Key}={pair.Value}");
        Console.WriteLine(
            Phrases.Wrap($"{problem.Source.Name}{string.Concat(defaults)}: {problem.Description}".TrimEnd(':', ' ')) + "\n");
        Print(columns.Select(column => column.Heading));
    }

    public void PrintRow(IReadOnlyDictionary<string, long> parameters, RunResult result) =>
        Print(columns.Select(column => column.Cell(parameters, result)));

    private void Print(IEnumerable<string> cells) =>
        Console.WriteLine(
            string.Join("  ", cells.Zip(columns, (cell, column) => cell.PadRight(Math.Max(column.Width, column.Heading.Length))))
                .TrimEnd());
}
