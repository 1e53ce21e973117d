using System.CommandLine;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Problems;

namespace Symbreak.Host.Commands;

internal sealed class ProblemsCommand() : Verb("problems", "List the built-in problems by subject, or print one's source.")
{
    private static readonly Argument<string> ProblemName =
        new("NAME") { Description = "A built-in problem.", Arity = ArgumentArity.ZeroOrOne };

    public override IReadOnlyList<string> Examples => ["problems", "problems turan > mine.fam"];

    public override IReadOnlyList<Argument> Arguments => [ProblemName];

    public override Task<ExitCode> Run(Invocation invocation)
    {
        var name = invocation.Get(ProblemName);
        if (invocation.Get(Settings.Json))
            PrintJson(name);
        else if (name is null)
            PrintList();
        else
            Console.WriteLine(BuiltInProblems.TextOf(name).TrimEnd('\n'));
        return Task.FromResult(ExitCode.Answered);
    }

    private static void PrintList()
    {
        var width = BuiltInProblems.Names.Max(name => name.Length);
        string Label(string name) => $"  {name.PadRight(width)}  ";
        foreach (var (place, (subject, names)) in BuiltInProblems.BySubject.Index())
        {
            if (place > 0)
                Console.WriteLine();
            Console.WriteLine(subject);
            foreach (var name in names)
                Console.WriteLine(Phrases.Wrap(Label(name) + BuiltInProblems.DescriptionOf(name), Label("")));
        }
    }

    private static void PrintJson(string? only)
    {
        var problems = (only is null ? BuiltInProblems.Names : [only]).Select(name => (name, BuiltInProblems.TextOf(name)))
            .ToList();
        JsonOutput.Print(writer =>
        {
            writer.WriteStartArray("problems");
            foreach (var (name, text) in problems)
            {
                writer.WriteStartObject();
                writer.WriteString("name", name);
                writer.WriteString("subject", BuiltInProblems.SubjectOf(name));
                writer.WriteString("description", BuiltInProblems.DescriptionOf(name));
                writer.WriteString("source", text);
                writer.WriteEndObject();
            }

            writer.WriteEndArray();
        });
    }
}
