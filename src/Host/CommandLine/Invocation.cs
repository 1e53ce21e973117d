using System.CommandLine;
using System.CommandLine.Parsing;

namespace Symbreak.Host.CommandLine;

/// <summary>What the user asked of one command. Flags beat <c>SYMBREAK_*</c> variables, which beat the config file.</summary>
internal sealed class Invocation
{
    private readonly ParseResult parsed;
    private readonly Dictionary<string, (string Text, string Origin)> file = [];

    public Invocation(ParseResult parsed, IReadOnlyList<string> words, IReadOnlyCollection<string> settingNames)
    {
        this.parsed = parsed;
        Words = words;
        if (Get(Settings.Config) is { } path)
            file = ConfigFile.Read(path, settingNames);
    }

    /// <summary>The command line, without the executable's name.</summary>
    public IReadOnlyList<string> Words { get; }

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    /// <returns>Null or false if the setting was not given, or if this command does not take it.</returns>
    public T? Get<T>(Setting<T> setting)
    {
        if (!parsed.CommandResult.Command.Options.Contains(setting.Flag))
            return default;
        if (parsed.GetResult(setting.Flag) is OptionResult { Implicit: false } flag)
            return setting.Parse(flag.Tokens.Count == 0 ? "true" : flag.Tokens[^1].Value, setting.Flag.Name);
        if (Environment.GetEnvironmentVariable(setting.Variable) is { Length: > 0 } text)
            return setting.Parse(text, setting.Variable);
        return file.TryGetValue(setting.Name, out var line) ? setting.Parse(line.Text, line.Origin) : default;
    }

    public T Require<T>(Setting<T?> setting)
        where T : class =>
        Get(setting) ?? throw new UsageException($"{parsed.CommandResult.Command.Name} needs {setting.Flag.Name} {setting.Flag.HelpName}.");
}
