using System.Diagnostics.Metrics;
using Symbreak.Actors.Protocol;

namespace Symbreak.Actors.Hosts;

/// <summary>Publishes a host's latest report through System.Diagnostics.Metrics.</summary>
internal sealed class HostMetrics : IDisposable
{
    public const string MeterName = "Symbreak";

    private readonly Meter meter = new(MeterName);
    private readonly KeyValuePair<string, object?> hostTag;

    public HostMetrics(string address)
    {
        hostTag = new("host", address);
        meter.CreateObservableGauge("symbreak.pool.size", () => OfPools(pool => pool.Size), "{thread}");
        meter.CreateObservableGauge("symbreak.pool.busy_share", () => OfPools(pool => pool.BusyShare), "1");
        meter.CreateObservableGauge("symbreak.pool.queue_wait", () => OfPools(pool => pool.QueueWaitSeconds), "s");
        meter.CreateObservableGauge(
            "symbreak.journal.latency", () => new Measurement<double>(Latest?.JournalLatencySeconds ?? 0, hostTag), "s");
    }

    public HostReport? Latest { get; set; }

    public void Dispose() => meter.Dispose();

    private Measurement<double>[] OfPools(Func<PoolReport, double> figure) => Latest is { } report
        ? [new(figure(report.Solvers), hostTag, new("pool", "solvers")),
            new(figure(report.Canonicalizers), hostTag, new("pool", "canonicalizers"))]
        : [];
}
