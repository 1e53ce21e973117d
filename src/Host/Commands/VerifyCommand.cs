using System.CommandLine;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Host.Running;
using Symbreak.Proofs;
using Symbreak.Proofs.Wording;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Processes;

namespace Symbreak.Host.Commands;

internal sealed class VerifyCommand() : Verb("verify", "Check a certificate without a solver, and say what it proves.")
{
    private static readonly Argument<string> Target =
        new("RUN_OR_CERTIFICATE") { Description = "A run's folder, a partition's, or a certificate file." };

    public override IReadOnlyList<string> Examples =>
        ["verify symbreak-runs/chvatal-n8", "verify certificate.gz --require-certified --json"];

    public override IReadOnlyList<Argument> Arguments => [Target];

    public override IReadOnlyList<Setting> Accepts => [Settings.Workers, Settings.RequireCertified];

    public override Task<ExitCode> Run(Invocation invocation) => Task.FromResult(Verify(invocation, invocation.Get(Target)!));

    private static ExitCode Verify(Invocation invocation, string target)
    {
        if (!Path.Exists(target))
            throw new UsageException($"There is no run or certificate at {target}.");
        var inFolder = File.Exists(Path.Combine(target, Partition.ManifestName))
            ? Partition.ManifestName
            : RunFolder.CertificateName;
        var path = Path.GetFullPath(Directory.Exists(target) ? Path.Combine(target, inFolder) : target);
        if (!File.Exists(path))
        {
            var definition = RunFolder.Existing(target).ReadDefinition()!;
            invocation.Warn(StatusCommand.WarningsOf(target, definition));
            return new RunEnding(
                definition.Problem,
                target,
                new RunResult(RunVerdict.Unfinished),
                ExitCode.Stopped,
                "The run has no certificate yet.").Print(invocation);
        }

        Verdict verdict;
        using (var display = new ProgressDisplay(target, invocation.Get(Settings.Quiet)))
        {
            display.Update(new RunProgress(RunPhase.Checking));
            var workers = invocation.Get(Settings.Workers) ?? RunSettings.DefaultWorkers;
            var options = new CheckOptions { Workers = workers, DratChecker = DratTrim.Find() };
            verdict = Path.GetFileName(path) == Partition.ManifestName
                ? Partition.Check(Path.GetDirectoryName(path)!, options)
                : Checker.Check(path, options);
        }

        return verdict.Status == VerdictStatus.Invalid ? Refuse(invocation, path, verdict) : Accept(invocation, path, verdict);
    }

    public static ExitCode Refuse(Invocation invocation, string path, Verdict verdict)
    {
        var cause = VerdictWords.Cause(verdict);
        if (verdict.Refusal == Refusal.Newer)
            throw new UsageException($"{Phrases.Printable(Phrases.ShortPath(path))}: {cause}");
        if (invocation.Get(Settings.Json))
            JsonOutput.Print(writer => writer.WriteResult(null, new Finding(ProofStatus.Unfinished), path, [], cause));
        else
            Screen.Print(VerdictWords.Lines(verdict, Screen.Width));
        Screen.Complain($"{Phrases.ShortPath(path)}: {cause}");
        return ExitCode.Invalid;
    }

    private static ExitCode Accept(Invocation invocation, string path, Verdict verdict)
    {
        var finding = Finding.Of(verdict) with { Symmetries = ModelGroup.Of(verdict).Measure() };
        var shortfall = invocation.Get(Settings.RequireCertified) && !finding.Certified ? VerdictWords.Opening(finding) : null;
        invocation.Warn(finding.Warnings);
        if (invocation.Get(Settings.Json))
            JsonOutput.Print(writer => writer.WriteResult(verdict.Problem!.Source, finding, path, [], shortfall));
        else
            Screen.Print(VerdictWords.Lines(verdict, Screen.Width, finding.Symmetries));
        if (shortfall is null)
            return ExitCode.Answered;
        Screen.Complain($"{Phrases.ShortPath(path)} is not certified, and {Settings.RequireCertified.Flag.Name} was given.");
        return ExitCode.Invalid;
    }
}
