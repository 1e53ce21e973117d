using Symbreak.Problems.Models;
using static System.FormattableString;

namespace Symbreak.Problems.Export;

/// <summary>
/// Writes the pseudo-Boolean competition's format. It allows only the names x1, x2, … and only minimises, so comments
/// give the variables' meanings and the objective's sign and constant. Integers are written in binary.
/// </summary>
internal static class OpbWriter
{
    public static void Write(TextWriter text, Formulation formulation)
    {
        var model = formulation.Model;
        var (digits, last) = Digits.Of(model, widestUnary: 1);
        var bounded = formulation with { ExtraRows = BoundRows(model).Concat(formulation.ExtraRows) };
        long count = 0;
        bounded.ForEachRow(_ => count++);

        text.Write($"* #variable= {Math.Max(last, 1)} #constraint= {count}\n");
        foreach (var comment in formulation.Scale)
            text.Write($"* {comment}\n");
        foreach (var (name, spelling) in VariableNames.Of(model).Zip(digits))
            text.Write($"* {name} = {spelling.Describe("x")}\n");
        if (formulation.Objective is { } objective)
        {
            var sign = objective.Maximize ? -1 : 1;
            text.Write("min:");
            var constant =
                WriteTerms(text, new Row(objective.Variables.AsSpan(), objective.Coefficients.AsSpan(), 0), sign, digits);
            text.Write(Invariant($" ;\n* objective = {constant + objective.Constant} {(sign < 0 ? '-' : '+')} minimum\n"));
        }

        bounded.ForEachRow(row =>
        {
            var constant = WriteTerms(text, row, -1, digits);
            text.Write(Invariant($" >= {constant - row.Bound} ;\n"));
        });
    }

    /// <summary>The bounds that the digits do not imply.</summary>
    private static IEnumerable<OwnedRow> BoundRows(Model model)
    {
        foreach (var (v, variable) in model.Variables.Index())
        {
            if (variable is { Lower: 1, Upper: 1 })
                yield return new OwnedRow([v], [-1], -1);
            else if (variable is { Lower: 0, Upper: 0 } || variable.Upper - variable.Lower > 1)
                yield return new OwnedRow([v], [1], variable.Upper);
        }
    }

    /// <summary>
    /// Writes the row's left side times the sign, and returns the part of it that the offsets make up, without the sign.
    /// </summary>
    private static long WriteTerms(TextWriter text, Row row, int sign, Digits[] digits)
    {
        long constant = 0;
        var isEmpty = true;
        for (var i = 0; i < row.Length; i++)
        {
            var spelling = digits[row.Variables[i]];
            constant += row.Coefficients[i] * spelling.Offset;
            isEmpty &= spelling.Count == 0;
            for (var digit = 0; digit < spelling.Count; digit++)
                text.Write(Invariant($" {sign * row.Coefficients[i] * spelling.Weight(digit):+0;-0} x{spelling.First + digit}"));
        }

        if (isEmpty)
            text.Write(" +0 x1");
        return constant;
    }
}
