using System.CommandLine;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Running;
using Runs = Symbreak.Actors.Runs.Run;

namespace Symbreak.Host.Commands;

internal sealed class ResumeCommand() : Verb("resume", "Carry on a run that was stopped.")
{
    public override IReadOnlyList<string> Examples =>
    [
        "resume symbreak-runs/turan-n10",
        "resume symbreak-runs/turan-n10 --workers 16 --time-limit 3600",
        "resume leaves/run --so-far --output leaves",
    ];

    public override IReadOnlyList<Argument> Arguments => [RunFolders.Argument];

    public override IReadOnlyList<Setting> Accepts =>
        [.. RunSession.Accepts, .. Engines.Adjustable, Settings.Output, Settings.Format, OracleFlags.SoFar];

    public override async Task<ExitCode> Run(Invocation invocation)
    {
        var folder = invocation.Get(RunFolders.Argument)!;
        var definition = RunFolder.Existing(folder).ReadDefinition()!;
        await WarnInTime(invocation, folder, definition);
        var changes = EngineChoice.Changes(invocation, definition.Engine);
        var soFar = invocation.Get(OracleFlags.SoFar);
        if (soFar && (definition.Kind != RunKind.Partition || invocation.Get(Settings.Output) is null))
            throw new UsageException("--so-far writes the leaves of a partition, so it needs such a run and --output DIR.");
        var ending = await RunEnding.Of(
            invocation,
            definition.Problem,
            definition.Kind,
            folder,
            (settings, engines, stopping) => Runs.ResumeAsync(changes, settings with { SoFar = soFar }, engines, stopping));
        return definition.Kind == RunKind.Partition ? PartitionCommand.Print(invocation, ending) : ending.Print(invocation);
    }

    /// <summary>Finding the warnings may take grounding the problem.</summary>
    private static async Task WarnInTime(Invocation invocation, string folder, RunDefinition definition)
    {
        try
        {
            invocation.Warn(await Deadline.Of(invocation).Compute(() => StatusCommand.WarningsOf(folder, definition)));
        }
        catch (OperationCanceledException)
        {
            throw new LoadStoppedException(definition.Problem);
        }
    }
}
