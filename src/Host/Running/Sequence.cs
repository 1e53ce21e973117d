using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Problems;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Running;

/// <summary>
/// A range of parameters: one run after another, a row as each ends. The first without an answer ends the sequence.
/// </summary>
internal static class Sequence
{
    public static async Task<ExitCode> Run(Invocation invocation, Func<Problem, Task<RunEnding>> start)
    {
        var json = invocation.Get(Settings.Json);
        var instances = ProblemArguments.Instances(invocation);
        List<RunEnding> endings = [];
        (ExitCode Code, string? Message) end = (ExitCode.Answered, null);
        SequenceTable? table = null;
        foreach (var parameters in instances.TakeWhile(_ => end.Code == ExitCode.Answered))
        {
            try
            {
                var problem = await ProblemArguments.LoadInTime(invocation, parameters);
                var ending = await start(problem);
                endings.Add(ending);
                end = (ending.Code, ending.Error);
                if (!json)
                    (table ??= new SequenceTable(problem, instances, ending.Result)).PrintRow(parameters, ending.Result);
            }
            catch (Exception error) when (endings.Count > 0 || error is LoadStoppedException)
            {
                end = Failures.Explain(error);
            }
        }

        if (json)
            PrintJson(endings, end.Message);
        else
            PrintFooter(endings);
        if (end.Message is not null)
            Console.Error.WriteLine(end.Message);
        if (end.Code is ExitCode.Stopped or ExitCode.Failed)
            Console.Error.WriteLine("Run the same command to resume.");
        return end.Code;
    }

    private static void PrintJson(List<RunEnding> endings, string? error) => JsonOutput.Print(writer =>
    {
        writer.WriteStartArray("results");
        foreach (var ending in endings)
        {
            writer.WriteStartObject();
            ending.WriteJson(writer);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteString("error", error);
        writer.WriteStrings("warnings", endings.SelectMany(ending => ending.Result.Warnings).Distinct());
    });

    private static void PrintFooter(List<RunEnding> endings)
    {
        Console.WriteLine();
        FinalWords.PrintAssumptions([.. endings.SelectMany(ending => ending.Result.Assumptions).Distinct()]);
        if (endings.LastOrDefault(ending => ending.Result.Certificate is not null) is { } last)
            Console.WriteLine(
                $"Each row has its own run. Check one with: {Phrases.Command("verify", Phrases.ShortPath(last.Folder))}");
    }
}
