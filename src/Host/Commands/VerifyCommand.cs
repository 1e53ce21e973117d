using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Host.Running;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Processes;

namespace Symbreak.Host.Commands;

internal sealed class VerifyCommand() : Verb("verify", "Check a certificate without a solver, and say what it proves.")
{
    private static readonly Argument<string> Target =
        new("RUN_OR_CERTIFICATE") { Description = "A run's folder, a partition's, or a certificate file." };

    public override IReadOnlyList<string> Examples => ["verify symbreak-runs/chvatal-n8", "verify certificate.gz --json"];

    public override IReadOnlyList<Argument> Arguments => [Target];

    public override IReadOnlyList<Setting> Accepts => [Settings.Workers];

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

        if (verdict.Status == VerdictStatus.Invalid)
            return Refuse(invocation, path, verdict);
        var result = RunResult.Of(verdict, path);
        invocation.Warn(result.Warnings);
        if (invocation.Get(Settings.Json))
            JsonOutput.Print(writer => writer.WriteResult(verdict.Problem!.Source, result));
        else
            PrintWords(verdict.Problem!.Source, result);
        return ExitCode.Answered;
    }

    public static ExitCode Refuse(Invocation invocation, string path, Verdict verdict)
    {
        if (verdict.Refusal == Refusal.Newer)
            throw new UsageException($"{Phrases.ShortPath(path)} was not checked: {verdict.Cause}. Upgrade Symbreak.");
        var cause = verdict.Line is { } line ? $"line {line}: {verdict.Cause}" : verdict.Cause;
        if (invocation.Get(Settings.Json))
            JsonOutput.Print(
                writer => writer.WriteResult(
                    null, new RunResult(RunVerdict.Unfinished) { Certificate = path }, cause, status: "invalid"));
        else
            Console.WriteLine("The certificate is invalid. It proves nothing.");
        Console.Error.WriteLine($"{Phrases.ShortPath(path)}: {cause}");
        return ExitCode.Invalid;
    }

    /// <summary>Whoever wrote the certificate chose its name and its comments, so only the source says what was proved.</summary>
    private static void PrintWords(ProblemSource source, RunResult result)
    {
        Console.WriteLine("The certificate is valid.\n");
        var question = Question.Of(source);
        if (source.Kind == ProblemKind.Fam)
        {
            Console.WriteLine(
                $"{Phrases.Printable(question.Title)}{(source.UseAssumptions ? "" : ", with any assume statements dropped,")} is this problem:");
            foreach (var line in source.Text.TrimEnd().Split('\n'))
                Console.WriteLine(("  | " + Phrases.Printable(line)).TrimEnd());
        }
        else
        {
            var digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(source.Text)));
            Console.WriteLine($"{Phrases.Printable(question.Title)} is the model whose text has the SHA-256 digest\n  {digest}");
        }

        Console.WriteLine();
        FinalWords.PrintResult(question, result);
    }
}
