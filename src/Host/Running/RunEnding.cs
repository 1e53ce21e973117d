using System.Text.Json;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Commands;
using Symbreak.Host.Output;
using Symbreak.Problems;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Running;

/// <summary>How a command's work on a run ended: with the answer, or stopped, or failed. A refusal is thrown instead.</summary>
/// <param name="Error">Why there is no answer.</param>
internal sealed record RunEnding(ProblemSource Source, string Folder, RunResult Result, ExitCode Code, string? Error = null)
{
    /// <summary>Where an enumeration's classes were written.</summary>
    private string? ClassFile { get; init; }

    public static async Task<RunEnding> Of(
        Invocation invocation, ProblemSource source, RunKind kind, string folder,
        Func<RunSettings, EngineFactory, CancellationToken, Task<RunResult>> work)
    {
        var output = invocation.Get(Settings.Output);
        if (output is not null && kind == RunKind.Partition)
            PartitionCommand.CheckOutput(invocation, output);
        else if (output is not null)
            OutputFile.Check(output);
        var startsAfresh = !Directory.Exists(folder) && invocation.Get(Settings.Journal) is null;
        var deadline = Deadline.Of(invocation);
        RunResult? result = null;
        try
        {
            using var session = new RunSession(invocation, Question.Of(source).Title, folder);
            result = await deadline.Await(() => work(session.RunSettings, Engines.Factory(invocation), Signals.Stopping));
            var answered = new RunEnding(AsStored(), folder, result, ExitCode.Answered);
            return (kind == RunKind.Partition && output is not null) || result.Classes is not null
                ? await deadline.Await(() => Task.FromResult(answered.WithFiles(invocation, kind, output)))
                : answered;
        }
        catch (OperationCanceledException) when (result is not null)
        {
            var unwritten = kind == RunKind.Partition ? "leaves" : "classes";
            return new RunEnding(
                AsStored(), folder, result, ExitCode.Stopped, $"{Deadline.Reason} The {unwritten} have yet to be written.");
        }
        catch (OperationCanceledException)
        {
            var stopped = new RunFolder(folder).StoppedAsLastSeen(Signals.Stopping.IsCancellationRequested);
            return new RunEnding(AsStored(), folder, stopped.SoFar, ExitCode.Stopped, stopped.Message);
        }
        catch (RunStoppedException stopped)
        {
            return new RunEnding(AsStored(), folder, stopped.SoFar, ExitCode.Stopped, stopped.Message);
        }
        catch (RunFailedException failed) when (new RunFolder(folder).HoldsRun)
        {
            var soFar = Run.Status(folder).Result with { Status = RunVerdict.Unfinished, Certified = false, Certificate = null };
            return new RunEnding(
                AsStored(), folder, soFar, ExitCode.Failed,
                invocation.Get(Settings.Verbose) ? failed.ToString() : failed.Message);
        }

        ProblemSource AsStored() => startsAfresh
            ? source
            : source with { Compiler = new RunFolder(folder).ReadDefinition()?.Problem.Compiler ?? source.Compiler };
    }

    public ExitCode Print(Invocation invocation)
    {
        if (invocation.Warnings.Count == 0)
            invocation.Warn(Result.Warnings);
        if (invocation.Get(Settings.Json))
        {
            JsonOutput.Print((this with { Result = Result with { Warnings = invocation.Warnings } }).WriteJson);
        }
        else
        {
            FinalWords.Print(Question.Of(Source), Result);
            if (ClassFile is not null)
                Console.WriteLine($"The classes are in {Phrases.ShortPath(ClassFile)}, one a line.");
            FinalWords.PrintHowToCheck(Result);
        }

        if (Error is not null && !new RunFolder(Folder).HoldsRun)
        {
            Console.Error.WriteLine($"{Error}\nThe run has not begun. Repeat the command.");
        }
        else if (Error is not null)
        {
            // The run remembers its journal, whose URL may hold a password.
            var carried = RunSession.Accepts.Except([Settings.TimeLimit, Settings.Journal])
                .Concat([Settings.Output, Settings.Format, Settings.Config, Settings.Json]);
            Console.Error.WriteLine(
                $"{Error}\nResume with: {Phrases.Command(["resume", Phrases.ShortPath(Folder), .. invocation.FlagsAmong(carried)])}");
        }

        return Code;
    }

    public void WriteJson(Utf8JsonWriter writer)
    {
        writer.WriteResult(Source, Result, Error);
        writer.WriteString("run", Path.GetFullPath(Folder));
    }

    /// <summary>Writes a partition's leaves or an enumeration's classes.</summary>
    private RunEnding WithFiles(Invocation invocation, RunKind kind, string? output)
    {
        using var cutOff = Deadline.Of(invocation).CutOff();
        if (kind == RunKind.Partition)
            return this with { Result = PartitionCommand.Publish(invocation, Folder, Result, output!, cutOff.Token) };
        var path = output ?? Path.Combine(Folder, "classes.jsonl");
        OutputFile.Write(path, file =>
        {
            var lines = new FamilyLines(file);
            foreach (var found in Run.ReadClasses(Folder, cancellation: cutOff.Token))
            {
                cutOff.Token.ThrowIfCancellationRequested();
                lines.Write(found.Canonical);
            }
        });
        return this with { ClassFile = path };
    }
}
