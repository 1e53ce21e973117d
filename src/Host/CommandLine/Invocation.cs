using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using Symbreak.Host.Output;

namespace Symbreak.Host.CommandLine;

/// <summary>What the user asked of one command. Flags beat <c>SYMBREAK_*</c> variables, which beat the config file.</summary>
internal sealed class Invocation
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ParseResult parsed;
    private readonly Dictionary<string, (string Text, string Origin)> file = [];
    private readonly List<string> warnings = [];

    public Invocation(ParseResult parsed, IEnumerable<string> settingNames)
    {
        this.parsed = parsed;
        if (Get(Settings.Config) is { } path)
            file = ConfigFile.Read(path, [.. settingNames]);
    }

    public TimeSpan Elapsed => clock.Elapsed;

    /// <summary>Those that this command has printed.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Prints each new one on standard error, however quiet the command is.</summary>
    public void Warn(IEnumerable<string> found)
    {
        foreach (var warning in found.Except(warnings).ToList())
        {
            warnings.Add(warning);
            Screen.Complain($"Warning: {warning}");
        }
    }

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

    /// <summary>The words of those of the settings that were given as flags.</summary>
    public IEnumerable<string> FlagsAmong(IEnumerable<Setting> settings) =>
        settings.Select(setting => parsed.GetResult(setting.Flag)).OfType<OptionResult>().Where(flag => !flag.Implicit)
            .SelectMany(flag => flag.Tokens.Select(token => token.Value).Prepend(flag.Option.Name));

    public T Require<T>(Setting<T?> setting)
        where T : class =>
        Get(setting)
            ?? throw new UsageException(
                $"{parsed.CommandResult.Command.Name} needs {setting.Flag.Name} {setting.Flag.HelpName}.");
}
