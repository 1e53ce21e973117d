using Symbreak.Problems.Models;

namespace Symbreak.Problems.Export;

/// <summary>Writes the part of the CPLEX LP format that every reader knows. Rows are named r1, r2, … in order.</summary>
internal static class LpWriter
{
    /// <summary>A variable fixed at 1 that carries the objective's constant, on which readers disagree.</summary>
    public const string One = "_one";

    private const int TermsPerLine = 6;

    public static void Write(TextWriter text, Formulation formulation)
    {
        var (names, variables, costs) = Columns(formulation);
        foreach (var comment in formulation.Directives.Concat(formulation.Scale))
            text.Write($"\\ {comment}\n");

        // Every variable appears in the objective, which gives readers the model's order of columns.
        text.Write(formulation.Objective is { Maximize: true } ? "Maximize\n obj:" : "Minimize\n obj:");
        WriteTerms(text, new Row([.. Enumerable.Range(0, names.Length)], costs, 0), names);
        text.Write("\nSubject To\n");
        long count = 0;
        void WriteRow(Row row)
        {
            text.Write($" r{++count}:");
            WriteTerms(text, row.Length > 0 ? row : new Row([0], [0], row.Bound), names);
            text.Write(FormattableString.Invariant($" <= {row.Bound}\n"));
        }

        formulation.ForEachRow(WriteRow);
        if (count == 0)
            WriteRow(new Row([], [], 0));

        text.Write("Bounds\n");
        foreach (var (name, variable) in names.Zip(variables))
            text.Write(FormattableString.Invariant($" {variable.Lower} <= {name} <= {variable.Upper}\n"));
        text.Write("Generals\n");
        foreach (var line in names.Chunk(TermsPerLine))
            text.Write($" {string.Join(' ', line)}\n");
        text.Write("End\n");
    }

    /// <summary>
    /// The model's variables with their costs, then <see cref="One"/> if there is a constant or no other variable.
    /// </summary>
    public static (string[] Names, Variable[] Variables, long[] Costs) Columns(Formulation formulation)
    {
        var (model, objective) = (formulation.Model, formulation.Objective);
        var costs = new long[model.Variables.Length];
        for (var i = 0; i < objective?.Variables.Length; i++)
            costs[objective.Variables[i]] = objective.Coefficients[i];
        var names = VariableNames.Of(model);
        var constant = objective?.Constant ?? 0;
        if (constant == 0 && costs.Length > 0)
            return (names, [.. model.Variables], costs);
        var one = One;
        while (names.Contains(one))
            one += "x";
        return ([.. names, one], [.. model.Variables, new Variable(VariableKind.Auxiliary, one, [], 1, 1)], [.. costs, constant]);
    }

    private static void WriteTerms(TextWriter text, Row row, string[] names)
    {
        for (var i = 0; i < row.Length; i++)
        {
            if (i > 0 && i % TermsPerLine == 0)
                text.Write("\n  ");
            text.Write(row.Coefficients[i] < 0 ? " - " : " + ");
            if (Math.Abs(row.Coefficients[i]) != 1)
                text.Write($"{Math.Abs(row.Coefficients[i])} ");
            text.Write(names[row.Variables[i]]);
        }
    }
}
