using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Symbreak.Host.CommandLine;

internal sealed class HelpWithExamples(HelpAction standard, IReadOnlyList<Verb> verbs) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var code = standard.Invoke(parseResult);
        var examples = verbs.FirstOrDefault(verb => verb.Name == parseResult.CommandResult.Command.Name)?.Examples
            ?? ["problems", "solve chvatal n=7", "solve my-conjecture.fam n=5..8", "solve --help"];
        Console.WriteLine("Examples:");
        foreach (var example in examples)
            Console.WriteLine($"  symbreak {example}");
        return code;
    }
}
