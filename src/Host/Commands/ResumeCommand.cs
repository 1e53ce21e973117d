using System.CommandLine;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Running;
using Runs = Symbreak.Actors.Runs.Run;

namespace Symbreak.Host.Commands;

internal sealed class ResumeCommand() : Verb("resume", "Carry on a run that was stopped.")
{
    public override IReadOnlyList<string> Examples =>
        ["resume symbreak-runs/turan-n10", "resume symbreak-runs/turan-n10 --workers 16 --time-limit 3600"];

    public override IReadOnlyList<Argument> Arguments => [RunFolders.Argument];

    public override IReadOnlyList<Setting> Accepts => [.. RunSession.Accepts, Settings.Output, Settings.Format];

    public override async Task<ExitCode> Run(Invocation invocation)
    {
        var folder = invocation.Get(RunFolders.Argument)!;
        var definition = RunFolder.Existing(folder).ReadDefinition()!;
        invocation.Warn(StatusCommand.WarningsOf(folder, definition));
        return (await RunEnding.Of(invocation, definition.Problem, definition.Kind, folder, Runs.ResumeAsync)).Print(invocation);
    }
}
