using Symbreak.Problems.Models;

namespace Symbreak.Problems.Tests;

internal static class ModelChecks
{
    /// <summary>Each row as text, such as <c>F_1 + F_2 - F_1_2 &lt;= 1</c>.</summary>
    public static List<string> RowTexts(Model model)
    {
        var names = VariableNames.Of(model);
        return [.. Enumerable.Range(0, model.Rows.Count).Select(r => Text(model.Rows[r], v => v, names))];
    }

    public static void AssertInvariant(Model model)
    {
        var map = new VariableMap(model);
        var beyondRuns = model.Relabellings.Listed.Select(generator => map.Images(generator.Apply));
        AssertInvariant(model, model.Ground.Generators.Select(map.Images).Concat(beyondRuns));
    }

    /// <param name="symmetries">Each gives the image of every variable.</param>
    public static void AssertInvariant(Model model, IEnumerable<int[]> symmetries)
    {
        var names = VariableNames.Of(model);
        var rows = RowTexts(model).ToHashSet();
        Assert.Equal(model.Rows.Count, rows.Count);
        foreach (var images in symmetries)
        {
            Assert.Equal(Enumerable.Range(0, images.Length), images.Order());
            Assert.Equal(
                model.Variables.Select(v => (v.Lower, v.Upper)),
                images.Select(v => (model.Variables[v].Lower, model.Variables[v].Upper)));
            for (var r = 0; r < model.Rows.Count; r++)
                Assert.Contains(Text(model.Rows[r], v => images[v], names), rows);
            if (model.Objective is not { } objective)
                continue;
            var row = new Row(objective.Variables.AsSpan(), objective.Coefficients.AsSpan(), 0);
            Assert.Equal(Text(row, v => v, names), Text(row, v => images[v], names));
        }
    }

    /// <summary>Fills in the 0/1 values that are null so that the rows hold, by propagation and backtracking.</summary>
    public static Solution Complete(Model model, long?[] values)
    {
        foreach (var (v, variable) in model.Variables.Index())
        {
            if (values[v] < variable.Lower || values[v] > variable.Upper)
                return null;
            values[v] ??= variable.Lower == variable.Upper ? variable.Lower : null;
        }

        for (var changed = true; changed;)
        {
            changed = false;
            for (var r = 0; r < model.Rows.Count; r++)
            {
                var row = model.Rows[r];
                var slack = row.Bound;
                for (var i = 0; i < row.Length; i++)
                    slack -= row.Coefficients[i] * (values[row.Variables[i]] ?? (row.Coefficients[i] > 0 ? 0 : 1));
                if (slack < 0)
                    return null;
                for (var i = 0; i < row.Length; i++)
                {
                    if (values[row.Variables[i]] is null && Math.Abs(row.Coefficients[i]) > slack)
                        (values[row.Variables[i]], changed) = (row.Coefficients[i] > 0 ? 0 : 1, true);
                }
            }
        }

        var greedy = new Solution([.. values.Select(value => value ?? 1)]);
        if (model.Admits(greedy))
            return greedy;
        var open = Array.IndexOf(values, null);
        return open < 0 ? null : Try(1) ?? Try(0);

        Solution Try(long value) => Complete(model, [.. values[..open], value, .. values[(open + 1)..]]);
    }

    private static string Text(Row row, Func<int, int> image, string[] names)
    {
        var terms = row.Variables.ToArray().Select(image).Zip(row.Coefficients.ToArray()).Order()
            .Select(
                term => $"{(term.Second < 0 ? '-' : '+')} {(Math.Abs(term.Second) == 1 ? "" : $"{Math.Abs(term.Second)} ")}{names[term.First]}");
        return $"{string.Join(' ', terms.DefaultIfEmpty("0")).TrimStart('+', ' ')} <= {row.Bound}";
    }
}
