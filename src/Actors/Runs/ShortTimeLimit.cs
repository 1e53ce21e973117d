using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Actors.Runs;

/// <summary>A black box that is cut off leaves nothing to store, so stints shorter than its timeout may get nowhere.</summary>
internal static class ShortTimeLimit
{
    /// <param name="openDepths">The depths of the open nodes, or none before the root. They are read only if need be.</param>
    public static void Warn(IEngine engine, RunSettings settings, IEnumerable<int> openDepths)
    {
        if (engine is not OracleEngine { Settings: var controls } || settings.TimeLimit is not { } limit)
            return;

        // The deepest node has the longest timeout, and is among the first to be worked on.
        var depth = openDepths.DefaultIfEmpty(0).Max();
        if (controls.HasTimeoutAt(depth) && controls.TimeoutAt(depth) is var timeout && timeout >= limit)
        {
            settings.Log.Warning(
                "The time limit is shorter than the timeout of {Timeout:0.###} s at depth {Depth}. A node that is not solved "
                    + "by then is not split either, so the run may make no progress. Lower --timeout, or raise --time-limit",
                timeout.TotalSeconds, depth);
        }
    }
}
