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

    /// <summary>The rows go straight to the writer's stream.</summary>
    public static void WriteModel(StreamWriter text, Model model, CancellationToken cancellation)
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
            text.Write(objective.Maximize ? "maximize" : "minimize");
            text.Write(RowText.Of(terms));
            if (model.Denominator is { } denominator)
                text.Write(FormattableString.Invariant($"denominator {denominator}\n"));
        }

        text.Flush();
        RowText.WriteAll(text.BaseStream, model.Rows, cancellation);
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
}
