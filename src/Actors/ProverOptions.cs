using Symbreak.Actors.Runs;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Actors;

public sealed record ProverOptions
{
    /// <summary>How many nodes are worked on at once. The default is the number of cores.</summary>
    public int Workers { get; init; } = RunSettings.DefaultWorkers;

    /// <summary>When to stop, resumably, and answer <see cref="AnswerStatus.Unfinished"/>.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>A black box to decide nodes, in place of the certifying search.</summary>
    public IOracle? Oracle { get; init; }

    /// <summary>When and where nodes are split around the <see cref="Oracle"/>. Without one it has no effect.</summary>
    public OracleSettings Splitting { get; init; } = new();
}
