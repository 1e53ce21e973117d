using System.CommandLine;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Problems;

namespace Symbreak.Host.Running;

/// <summary>
/// A command that starts a run of a problem, or one for each value of a range, or carries on where it left off.
/// </summary>
internal abstract class ProblemVerb(string name, string summary, RunKind kind) : Verb(name, summary)
{
    public override IReadOnlyList<Argument> Arguments => ProblemArguments.All;

    public override IReadOnlyList<Setting> Accepts =>
        [Settings.Run, .. ProblemArguments.Accepts, .. RunSession.Accepts, .. Engines.OfRun];

    public override async Task<ExitCode> Run(Invocation invocation)
    {
        var engine = Engines.Describe(invocation, kind);
        var folder = invocation.Get(Settings.Run);
        if (!ProblemArguments.HasRange(invocation))
            return (await Start(await ProblemArguments.LoadInTime(invocation), folder)).Print(invocation);

        if (invocation.Get(Settings.Output) is not null)
            throw new UsageException(
                "--output names one file, so it cannot go with a range. Each run's folder gets a classes.jsonl.");
        return await Sequence.Run(
            invocation, async problem => await Start(problem, folder is null ? null : await FolderIn(folder, problem)));

        // Choosing among a black box's runs may check their certificates.
        Task<string> FolderIn(string parent, Problem problem) =>
            Deadline.Of(invocation).Compute(() => RunFolders.Choose(parent, problem.Source, kind, engine));

        async Task<RunEnding> Start(Problem problem, string? chosen) => await RunEnding.Of(
            invocation,
            problem.Source,
            kind,
            chosen ?? await FolderIn(RunFolders.DefaultParent, problem),
            (settings, engines, stopping) => Actors.Runs.Run.StartAsync(problem, kind, engine, settings, engines, stopping));
    }
}
