using Symbreak.Problems.Models;

namespace Symbreak.Tests.Support;

/// <summary>A model as an LP file in which nothing hints at its origin: names, rows and terms are all in random order.</summary>
public static class ScrambledModel
{
    public static string Lp(Model model, int seed)
    {
        var random = new Random(seed);
        var names = Shuffled(Enumerable.Range(0, model.Variables.Length).Select(number => $"v{number}"));
        var rows = Shuffled(Enumerable.Range(0, model.Rows.Count)).Select((r, number) => $" c{number}:{Text(model.Rows[r])}\n");
        var objective = model.Objective is { } goal
            ? $"{(goal.Maximize ? "Maximize" : "Minimize")}\n obj:{Sum([.. goal.Variables], [.. goal.Coefficients])}"
                + (goal.Constant == 0 ? "" : $" {goal.Constant:+ 0;- 0}")
            : $"Minimize\n obj: 0 {names[0]}";
        var bounds = Shuffled(model.Variables.Select((variable, v) => $" {variable.Lower} <= {names[v]} <= {variable.Upper}\n"));
        return $"{objective}\nSubject To\n{string.Concat(rows)}Bounds\n{string.Concat(bounds)}"
            + $"Generals\n {string.Join("\n ", Shuffled(names))}\nEnd\n";

        string Text(Row row) => $"{Sum(row.Variables.ToArray(), row.Coefficients.ToArray())} <= {row.Bound}";

        string Sum(int[] variables, long[] coefficients) =>
            string.Concat(Shuffled(variables.Zip(coefficients, (v, coefficient) => $"\n  {coefficient:+ 0;- 0} {names[v]}")));

        T[] Shuffled<T>(IEnumerable<T> items)
        {
            T[] array = [.. items];
            random.Shuffle(array);
            return array;
        }
    }
}
