using System.Numerics;
using System.Text.Json;
using Symbreak.Actors.Runs;
using Symbreak.Problems;

namespace Symbreak.Host.Output;

/// <summary>
/// The one JSON shape of <c>solve</c>, <c>enumerate</c>, <c>resume</c>, <c>status</c> and <c>verify</c>. Its keys are frozen.
/// </summary>
internal static class ResultJson
{
    public static string StatusOf(RunResult result) => result.Status.ToString().ToLowerInvariant();

    /// <param name="source">Null when a certificate is too damaged to tell.</param>
    /// <param name="status">Replaces the result's own.</param>
    public static void WriteResult(
        this Utf8JsonWriter writer, ProblemSource? source, RunResult result, string? error = null, string? status = null)
    {
        writer.WriteString("status", status ?? StatusOf(result));
        writer.WriteNumberOrNull("value", result.Value);
        writer.WriteObjectOrNull("witness", result.Witness, writer.WriteFamily);
        writer.WriteObjectOrNull("numbers", result.Numbers, writer.WriteNumber);
        writer.WriteNumberOrNull("classes", result.Classes);
        writer.WriteNumberOrNull("labelled", result.Labelled);
        writer.WriteBoolean("certified", result.Certified);
        writer.WriteStrings("assumptions", result.Assumptions);
        writer.WriteStrings("warnings", result.Warnings);
        writer.WriteString("certificate", result.Certificate);
        writer.WriteNumberOrNull("nodes", source is null ? null : result.Nodes);
        writer.WriteNumberOrNull("leaves", source is null ? null : result.Leaves);
        WriteHosts(writer, result.Hosts);
        writer.WriteNumber("trustedLeaves", result.TrustedLeaves);
        writer.WriteNumber("deferredLeaves", result.DeferredLeaves);
        writer.WriteString("problem", source?.Name);
        writer.WriteObjectOrNull("parameters", source?.Parameters, writer.WriteNumber);
        writer.WriteString("error", error);
    }

    private static void WriteHosts(Utf8JsonWriter writer, IReadOnlyList<HostProgress> hosts)
    {
        if (hosts.Count == 0)
        {
            writer.WriteNull("hosts");
            return;
        }

        writer.WriteStartArray("hosts");
        foreach (var host in hosts)
        {
            writer.WriteStartObject();
            writer.WriteString("address", host.Address);
            writer.WriteNumber("nodes", host.Nodes);
            if (host.Load is { } load)
            {
                WritePool(writer, "solvers", load.Solvers);
                WritePool(writer, "canonicalizers", load.Canonicalizers);
                writer.WriteNumber("journalLatencySeconds", load.JournalLatency.TotalSeconds);
            }

            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static void WritePool(Utf8JsonWriter writer, string name, PoolLoad pool)
    {
        writer.WriteStartObject(name);
        writer.WriteNumber("size", pool.Size);
        writer.WriteNumber("busyShare", pool.BusyShare);
        writer.WriteNumber("queueWaitSeconds", pool.QueueWait.TotalSeconds);
        writer.WriteEndObject();
    }

    private static void WriteNumberOrNull(this Utf8JsonWriter writer, string name, BigInteger? number)
    {
        writer.WritePropertyName(name);
        writer.WriteRawValue(number is null ? "null" : $"{number}");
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
