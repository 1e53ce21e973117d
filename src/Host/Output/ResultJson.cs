using System.Text.Json;
using Symbreak.Actors.Runs;
using Symbreak.Problems;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Output;

/// <summary>
/// The one JSON shape of <c>solve</c>, <c>enumerate</c>, <c>resume</c>, <c>status</c> and <c>verify</c>. Its keys are frozen.
/// </summary>
internal static class ResultJson
{
    public static string StatusOf(RunResult result) => result.Status.ToString().ToLowerInvariant();

    /// <param name="source">Null for a certificate that proves nothing.</param>
    public static void WriteResult(this Utf8JsonWriter writer, ProblemSource? source, RunResult result, string? error = null) =>
        writer.WriteResult(source, result.ToFinding(), result.Certificate, result.Hosts, error);

    public static void WriteResult(
        this Utf8JsonWriter writer, ProblemSource? source, Finding finding, string? certificate,
        IReadOnlyList<HostProgress> hosts, string? error)
    {
        writer.WriteFinding(source, finding);
        writer.WriteString("certificate", certificate);
        WriteHosts(writer, hosts);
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
}
