using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Format;

namespace Symbreak.Solvers.Certificates;

/// <summary>Writes a certificate's source, model and claim.</summary>
internal static class HeaderText
{
    private static readonly string[] Kinds = ["member", "number", "auxiliary", "level"];

    public static void WriteSource(TextWriter text, ProblemSource source)
    {
        text.Write($"symbreak certificate {SourceBlock.CurrentFormat}\ncompiler {source.Compiler}\n");
        text.Write($"kind {SourceBlock.Kinds[(int)source.Kind]}\nassumptions {(source.UseAssumptions ? "on" : "off")}\n");
        if (source.AllIntegers)
            text.Write("option all-integers\n");
        if (source.ReadFractions)
            text.Write("option read-fractions\n");
        foreach (var (name, value) in source.Parameters)
            text.Write(FormattableString.Invariant($"parameter {name} {value}\n"));
        WriteLines(text, "name", source.Name);
        WriteLines(text, "prefix", source.Family);
        WriteLines(text, "source", source.Text);
        WriteLines(text, "map", source.Map);
    }

    public static void WriteModel(TextWriter text, Model model)
    {
        text.Write($"ground{string.Concat(model.Ground.Parts.Select(part => $" {part.Size}"))}\n");
        foreach (var relabelling in model.Relabellings.Listed)
            text.Write($"relabelling {string.Join(' ', relabelling.Images)}\n");
        if (model.FirstFamily is { } family)
            text.Write($"family {family}\n");
        foreach (var (kind, symbol, index, lower, upper) in model.Variables)
            text.Write(FormattableString.Invariant(
                $"{Kinds[(int)kind]} {lower} {upper}{string.Concat(index.Select(set => $" {set.Mask}"))} : {symbol}\n"));
        if (model.Objective is { } objective)
        {
            var terms = new Row(objective.Variables.AsSpan(), objective.Coefficients.AsSpan(), objective.Constant);
            WriteRow(text, objective.Maximize ? "maximize" : "minimize", terms);
            if (model.Denominator is { } denominator)
                text.Write(FormattableString.Invariant($"denominator {denominator}\n"));
        }

        for (var row = 0; row < model.Rows.Count; row++)
            WriteRow(text, "row", model.Rows[row]);
    }

    public static void WriteClaim(TextWriter text, Claim claim, Objective? objective)
    {
        text.Write($"claim {ClaimBlock.Wording(claim, objective)}\n");
        if (claim.Witness is { } witness)
            text.Write($"witness{Format(witness)}\n");
    }

    /// <summary>" V X V X…", the non-zero values.</summary>
    public static string Format(Solution solution) =>
        string.Concat(solution.Values.Select((value, v) => value == 0 ? "" : FormattableString.Invariant($" {v} {value}")));

    private static void WriteLines(TextWriter text, string keyword, string? value)
    {
        if (value is not null)
            text.Write($"{keyword} {value.Replace("\n", $"\n{keyword} ", StringComparison.Ordinal)}\n");
    }

    private static void WriteRow(TextWriter text, string keyword, Row row)
    {
        text.Write(keyword);
        WriteNumber(text, row.Bound);
        for (var i = 0; i < row.Length; i++)
        {
            WriteNumber(text, row.Coefficients[i]);
            WriteNumber(text, row.Variables[i]);
        }

        text.Write('\n');
    }

    private static void WriteNumber(TextWriter text, long number)
    {
        Span<char> word = stackalloc char[24];
        word[0] = ' ';
        number.TryFormat(word[1..], out var length, provider: System.Globalization.CultureInfo.InvariantCulture);
        text.Write(word[..(length + 1)]);
    }
}
