using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Text;
using Symbreak.Actors.Runs;
using Symbreak.Host.Output;
using Symbreak.Problems;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.CommandLine;

/// <summary>Reads the command line, runs its command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Dispatcher
{
    private const string Description =
        "Proves and refutes statements about families of sets, with a certificate that anyone can check.";

    public static int Run(string[] words, IReadOnlyList<Verb> verbs)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        Signals.Listen();
        var json = words.Contains(Settings.Json.Flag.Name);
        var verbose = false;
        Invocation? invocation = null;
        try
        {
            // Setting up the commands that were not named would only take time.
            var named = words is [var first, ..] ? verbs.FirstOrDefault(verb => verb.Name == first) : null;
            var parsed = Root(named is null ? verbs : [named])
                .Parse(words is [] ? ["--help"] : words, new ParserConfiguration { ResponseFileTokenReplacer = null });
            var verb = verbs.FirstOrDefault(verb => verb.Name == parsed.CommandResult.Command.Name);
            if (parsed.Action is HelpWithExamples
                || parsed.Action == parsed.RootCommandResult.Command.Options.OfType<VersionOption>().Single().Action)
                return parsed.Invoke();
            if (verb is null)
            {
                var hint = Spelling.Suggest(words[0], verbs.Select(known => known.Name)) ?? "'symbreak --help' lists them.";
                throw new UsageException($"There is no command '{words[0]}'. {hint}");
            }

            Check(parsed, words);

            invocation = new Invocation(parsed, verbs.SelectMany(SettingsOf).Select(setting => setting.Name).Distinct());
            (json, verbose) = (invocation.Get(Settings.Json), invocation.Get(Settings.Verbose));
            return (int)verb.Run(invocation).GetAwaiter().GetResult();
        }
        catch (Exception error)
        {
            var (code, message) = Failures.Explain(error);
            Console.Error.WriteLine(verbose && code == ExitCode.Failed ? error.ToString() : message);
            if (json)
            {
                JsonOutput.Print(writer =>
                {
                    if (error is LoadStoppedException { Problem: { } source })
                    {
                        writer.WriteResult(source, new RunResult(RunVerdict.Unfinished), message);
                        writer.WriteNull("run");
                        return;
                    }

                    writer.WriteString("error", message);
                    writer.WriteStrings("warnings", invocation?.Warnings ?? []);
                });
            }

            return (int)code;
        }
    }

    private static IEnumerable<Setting> SettingsOf(Verb verb) => verb.Accepts.Concat(Settings.Common).Distinct();

    private static RootCommand Root(IReadOnlyList<Verb> verbs)
    {
        var root = new RootCommand(Description);
        root.Directives.Clear();
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!, verbs);
        foreach (var verb in verbs)
        {
            var command = new Command(verb.Name, verb.Summary);
            foreach (var argument in verb.Arguments)
                command.Add(argument);
            foreach (var setting in SettingsOf(verb))
                command.Add(setting.Flag);
            root.Add(command);
        }

        return root;
    }

    /// <summary>The parser takes a flag that it does not know for an argument, so those are looked for first.</summary>
    private static void Check(ParseResult parsed, string[] words)
    {
        var command = parsed.CommandResult.Command;
        var flags = command.Options.Select(option => option.Name).ToList();
        var hint = $"'symbreak {command.Name} --help' shows how to use it.";
        foreach (var flag in words.TakeWhile(word => word != "--").Where(word => word is ['-', '-', ..])
            .Select(word => word.Split('=', ':')[0]))
        {
            if (!flags.Contains(flag))
                throw new UsageException($"{command.Name} has no option {flag}. {Spelling.Suggest(flag, flags) ?? hint}");
        }

        if (parsed.Errors is [{ SymbolResult: ArgumentResult { Tokens.Count: 0 } missing }, ..])
            throw new UsageException($"{command.Name} needs {missing.Argument.Name}. {hint}");
        if (parsed.Errors.Count > 0)
            throw new UsageException($"{parsed.Errors[0].Message} {hint}");
    }
}
