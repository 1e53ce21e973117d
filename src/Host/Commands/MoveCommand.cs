using System.CommandLine;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Host.Running;
using Runs = Symbreak.Actors.Runs.Run;

namespace Symbreak.Host.Commands;

internal sealed class MoveCommand() : Verb(
    "move", "Move a stopped run from its folder to PostgreSQL, where a cluster can carry it on.")
{
    public override IReadOnlyList<string> Examples => ["move symbreak-runs/turan-n10 --journal postgresql://ada@db:5432/runs"];

    public override IReadOnlyList<Argument> Arguments => [RunFolders.Argument];

    public override IReadOnlyList<Setting> Accepts => [Settings.Journal];

    public override Task<ExitCode> Run(Invocation invocation)
    {
        var folder = invocation.Get(RunFolders.Argument)!;
        var journal = Runs.Move(new RunSettings(folder) { Journal = invocation.Require(Settings.Journal) }).Journal;
        if (invocation.Get(Settings.Json))
            JsonOutput.Print(writer => writer.WriteString("journal", journal));
        else
            Console.WriteLine(
                $"The run is now in {journal}.\nResume with: {Phrases.Command("resume", Phrases.ShortPath(folder))}");
        return Task.FromResult(ExitCode.Answered);
    }
}
