using System.Text.Json.Serialization;

namespace Symbreak.Actors.Runs;

internal enum RunPhase
{
    /// <summary>Grounding the problem, proving lemmas, or waiting for the first host.</summary>
    Preparing,
    Searching,

    /// <summary>Listing the solutions, after the optimum if there is an objective.</summary>
    Enumerating,

    /// <summary>Writing and checking the certificate.</summary>
    Checking,
    Finished,
}

/// <summary>A run at one moment. Its counts cover stored work only, from all the run's starts.</summary>
internal sealed record RunProgress(RunPhase Phase)
{
    public long Nodes { get; init; }

    public long Leaves { get; init; }

    /// <summary>The durable nodes that have been settled.</summary>
    public long DurableNodes { get; init; }

    public long OpenNodes { get; init; }

    /// <summary>The objective's value at the incumbent, times any <see cref="Denominator"/>.</summary>
    public long? Best { get; init; }

    /// <summary>Null unless the objective has fractions.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Denominator { get; init; }

    /// <summary>A rough estimate, from 0 to 1, for the tree being searched.</summary>
    public double ShareDone { get; init; }

    /// <summary>Since this process took the run up.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>Every host that has worked on the run or is in it now.</summary>
    public IReadOnlyList<HostProgress> Hosts { get; init; } = [];
}

/// <param name="Address">What the host listens on, or <c>local</c>.</param>
/// <param name="Nodes">The search nodes that it has stored.</param>
/// <param name="Load">Null for a host that has left.</param>
internal sealed record HostProgress(string Address, long Nodes, HostLoad? Load = null);

/// <param name="JournalLatency">The recent mean time from the end of an attempt until its event is stored.</param>
internal sealed record HostLoad(PoolLoad Solvers, PoolLoad Canonicalizers, TimeSpan JournalLatency);

/// <param name="BusyShare">From 0 to 1, over the last few seconds.</param>
/// <param name="QueueWait">The recent mean time that a job waited for its turn.</param>
internal sealed record PoolLoad(int Size, double BusyShare, TimeSpan QueueWait);
