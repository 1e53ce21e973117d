using System.CommandLine;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Host.Reports;
using Symbreak.Host.Running;
using Runs = Symbreak.Actors.Runs.Run;

namespace Symbreak.Host.Commands;

internal sealed class ReportCommand() : Verb("report", "Write one self-contained web page about a run.")
{
    public override IReadOnlyList<string> Examples => ["report symbreak-runs/chvatal-n8 --output chvatal.html"];

    public override IReadOnlyList<Argument> Arguments => [RunFolders.Argument];

    public override IReadOnlyList<Setting> Accepts => [Settings.Output, Settings.Journal];

    public override Task<ExitCode> Run(Invocation invocation)
    {
        var folder = invocation.Get(RunFolders.Argument)!;
        var status = Runs.Status(folder);
        var path = invocation.Get(Settings.Output) ?? Path.Combine(folder, "report.html");
        var isOutOfReach = status.Live && new RunFolder(folder).HasExclusiveJournal();
        if (isOutOfReach)
            invocation.Warn(["On a shared disk a live run's journal cannot be read, so the page has no charts and no tree."]);
        var nodes = isOutOfReach ? [] : Runs.ReadNodes(folder, invocation.Get(Settings.Journal));
        OutputFile.Write(path, file =>
        {
            using var page = new StreamWriter(file);
            ReportPage.Write(page, status.Definition.Problem, status.Result, nodes);
        });
        OutputFile.Announce(invocation, path);
        return Task.FromResult(ExitCode.Answered);
    }
}
