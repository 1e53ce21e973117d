using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Problems.Models;

namespace Symbreak.Proofs.Wording;

/// <summary>The JSON keys that say what was asked and what was found. They are frozen.</summary>
internal static class FindingJson
{
    /// <param name="source">Null for a certificate that proves nothing, whose status is then <c>invalid</c>.</param>
    public static void WriteFinding(this Utf8JsonWriter writer, ProblemSource? source, Finding finding)
    {
        writer.WriteString("status", source is null ? "invalid" : finding.Status.ToString().ToLowerInvariant());
        writer.WriteObjectiveValue(finding.Value, finding.Denominator);
        writer.WriteObjectOrNull("witness", finding.Witness, writer.WriteFamily);
        writer.WriteObjectOrNull("numbers", finding.Numbers, writer.WriteNumber);
        writer.WriteNumberOrNull("classes", finding.Classes);
        writer.WriteNumberOrNull("labelled", finding.Labelled);
        writer.WriteBoolean("certified", finding.Certified);
        writer.WriteStrings("assumptions", finding.Assumptions);
        writer.WriteStrings("warnings", finding.Warnings);
        writer.WriteString("groupOrder", finding.Symmetries?.Order.ToString(CultureInfo.InvariantCulture));
        writer.WriteNumberOrNull("nodes", source is null ? null : finding.Nodes);
        writer.WriteNumberOrNull("leaves", source is null ? null : finding.Leaves);
        writer.WriteNumber("trustedLeaves", finding.TrustedLeaves);
        writer.WriteNumber("deferredLeaves", finding.DeferredLeaves);
        writer.WriteString("problem", source?.Name);
        writer.WriteObjectOrNull("parameters", source?.Parameters, writer.WriteNumber);
        if (source is null)
            writer.WriteNull("source");
        else
            writer.WriteSource(source);
    }

    /// <summary>The key <c>value</c>, and if the objective has fractions <c>exactValue</c> too.</summary>
    public static void WriteObjectiveValue(this Utf8JsonWriter writer, long? scaled, long? denominator)
    {
        var exact = ObjectiveValue.Of(scaled, denominator);
        if (exact is { Whole: null } fraction)
            writer.WriteNumber("value", fraction.ToDouble());
        else
            writer.WriteNumberOrNull("value", exact?.Whole);
        if (denominator is not null)
            writer.WriteString("exactValue", exact?.ToString());
    }

    public static void WriteStrings(this Utf8JsonWriter writer, string name, IEnumerable<string> values)
    {
        writer.WriteStartArray(name);
        foreach (var value in values)
            writer.WriteStringValue(value);
        writer.WriteEndArray();
    }

    public static void WriteFamily(this Utf8JsonWriter writer, string name, Family family)
    {
        writer.WritePropertyName(name);
        writer.WriteFamilyValue(family);
    }

    public static void WriteFamilyValue(this Utf8JsonWriter writer, Family family)
    {
        writer.WriteStartArray();
        foreach (var set in family.Members)
        {
            writer.WriteStartArray();
            foreach (var element in set.Elements)
                writer.WriteNumberValue(element);
            writer.WriteEndArray();
        }

        writer.WriteEndArray();
    }

    private static void WriteSource(this Utf8JsonWriter writer, ProblemSource source)
    {
        writer.WriteStartObject("source");
        writer.WriteString("kind", SourceWords.KindOf(source));
        writer.WriteNumber("compiler", source.Compiler);
        writer.WriteString("text", source.Kind == ProblemKind.Fam ? SourceWords.AsRead(source.Text) : null);
        writer.WriteString("sha256", SourceWords.Digest(source.Text));
        writer.WriteString("mapSha256", source.Map is null ? null : SourceWords.Digest(source.Map));
        writer.WriteString("prefix", source.Family);
        writer.WriteBoolean("useAssumptions", source.UseAssumptions);
        writer.WriteBoolean("allIntegers", source.AllIntegers);
        writer.WriteBoolean("readFractions", source.ReadFractions);
        writer.WriteEndObject();
    }

    public static void WriteNumberOrNull(this Utf8JsonWriter writer, string name, BigInteger? number)
    {
        writer.WritePropertyName(name);
        writer.WriteRawValue(number?.ToString(CultureInfo.InvariantCulture) ?? "null");
    }

    private static void WriteObjectOrNull<T>(
        this Utf8JsonWriter writer, string name, IReadOnlyDictionary<string, T>? entries, Action<string, T> write)
    {
        if (entries is null)
        {
            writer.WriteNull(name);
            return;
        }

        writer.WriteStartObject(name);
        foreach (var (key, value) in entries)
            write(key, value);
        writer.WriteEndObject();
    }
}
