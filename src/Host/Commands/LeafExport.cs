using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Proofs.Wording;
using Symbreak.Solvers.Export;
using Symbreak.Solvers.Processes;

namespace Symbreak.Host.Commands;

/// <summary><c>export RUN --format vipr</c>.</summary>
internal static class LeafExport
{
    public static ExitCode Run(Invocation invocation, string target, string folder)
    {
        if (File.Exists(folder))
            throw new UsageException($"{folder} is a file. Name a folder for the certificates.");
        if (Directory.Exists(folder) && Directory.EnumerateFiles(folder, "leaf-*.vipr").Any())
            throw new UsageException($"{folder} already holds exported leaves. Name another folder, or delete them.");
        var path = File.Exists(target) ? target : Actors.Runs.Run.CertificateOf(target);
        var verdict = Checker.Check(path, new CheckOptions { DratChecker = DratTrim.Find() });
        if (verdict.Problem is not { } problem)
            return VerifyCommand.Refuse(invocation, path, verdict);

        invocation.Warn(problem.Warnings);
        Directory.CreateDirectory(folder);
        using var certificate = File.OpenRead(path);
        var count = 0;
        foreach (var write in ViprExport.Leaves(certificate, problem, Signals.Stopping)
            .Take(invocation.Get(Settings.Limit) ?? int.MaxValue))
        {
            Signals.Stopping.ThrowIfCancellationRequested();
            OutputFile.Write(Path.Combine(folder, $"leaf-{++count:D6}.vipr"), file =>
            {
                using var text = NodeFiles.TextOver(file);
                write(text);
            });
        }

        if (count == 0)
            Console.Error.WriteLine(
                $"The search refuted no leaf. A black box's own proofs are in the run's folder '{Checker.ProofFolderName}'.");
        if (invocation.Get(Settings.Json))
        {
            JsonOutput.Print(writer =>
            {
                writer.WriteString("output", Path.GetFullPath(folder));
                writer.WriteNumber("leaves", count);
                writer.WriteStrings("warnings", invocation.Warnings);
            });
        }
        else if (!invocation.Get(Settings.Quiet))
        {
            Console.Error.WriteLine($"Wrote {Phrases.Count(count, "VIPR certificate")} to {Phrases.ShortPath(folder)}.");
        }

        return ExitCode.Answered;
    }
}
