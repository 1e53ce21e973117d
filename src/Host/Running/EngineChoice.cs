using System.Globalization;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Host.Running;

/// <summary>
/// The settings that shape a run's tree, and the text in which the run stores them: <c>oracle=sat timeout=0.2 proofs</c>.
/// Only what was asked for is written, so the defaults are part of the format, and old runs' texts must keep their meaning.
/// </summary>
internal sealed class EngineChoice
{
    private const string PartitionWord = "partition";

    private readonly Dictionary<string, string> words;

    /// <summary>Reads a stored text.</summary>
    public EngineChoice(string description)
    {
        words = description.Split(' ').Select(word => word.Split('=', 2))
            .ToDictionary(word => word[0], word => word is [_, var value] ? value : "true");
        if (words.Keys.FirstOrDefault(name => name != PartitionWord
            && Engines.OfRun.All(setting => setting.Name != name)) is { } unknown)
            throw new RunRefusedException(
                $"The run has the setting '{unknown}', which this release does not know. Upgrade Symbreak.");
    }

    public string Oracle => Get(OracleFlags.Oracle)!;

    public bool KeepsProofs => Get(OracleFlags.Proofs);

    public Heuristic? Heuristic =>
        Get(OracleFlags.Heuristic) is { } name
            ? Enum.Parse<Heuristic>(name.Replace("-", "", StringComparison.Ordinal), ignoreCase: true)
            : null;

    public OracleSettings Controls
    {
        get
        {
            var partition = words.ContainsKey(PartitionWord);
            var defaults = new OracleSettings();
            return new OracleSettings
            {
                Timeout = Get(OracleFlags.Timeout) ?? defaults.Timeout,
                TimeoutGrowth = Get(OracleFlags.TimeoutGrowth) ?? (partition ? 1 : defaults.TimeoutGrowth),
                SwitchDepth = Get(OracleFlags.SwitchDepth) ?? defaults.SwitchDepth,
                MaxDepth = Get(OracleFlags.MaxDepth),
                Heuristic = Heuristic ?? defaults.Heuristic,
                FirstBranch = Get(OracleFlags.FirstBranch),
                SymmetryConstraints = Get(OracleFlags.SymmetryConstraints),
                UseSymmetry = !Get(Settings.NoSymmetry),
                Partition = partition,
            };
        }
    }

    public static string Describe(Invocation invocation, RunKind kind)
    {
        var oracle = invocation.Get(OracleFlags.Oracle) ?? (kind == RunKind.Partition ? "cpsat" : "lp");
        string?[] blackBox =
        [
            Word(OracleFlags.Timeout), Word(OracleFlags.TimeoutGrowth), Word(OracleFlags.SwitchDepth), Word(OracleFlags.MaxDepth),
            Word(OracleFlags.SymmetryConstraints), Word(OracleFlags.Proofs), kind == RunKind.Partition ? PartitionWord : null,
        ];
        if (oracle == "lp" && blackBox.OfType<string>().FirstOrDefault() is { } word)
            throw NeedsBlackBox(word);
        if (oracle is "lp" or "cpsat" && invocation.FlagsAmong([OracleFlags.Solver]).Any())
            throw new UsageException("--solver needs --oracle sat or --oracle scip.");
        if (oracle == "cpsat" && invocation.Get(OracleFlags.Proofs))
            throw new UsageException("CP-SAT writes no proofs. --proofs needs --oracle sat or --oracle scip.");
        string?[] all = [$"oracle={oracle}", Word(Settings.NoSymmetry), Word(OracleFlags.Heuristic),
            Word(OracleFlags.FirstBranch), .. blackBox];
        return string.Join(' ', all.OfType<string>());

        string? Word<T>(Setting<T> setting) => WordFor(invocation, setting);
    }

    /// <summary>
    /// The words for the settings that <c>resume</c> changes in a run with this text. Only flags count: a variable or a config
    /// file that a flag overrode at the start must not take over by itself.
    /// </summary>
    public static IReadOnlyList<string> Changes(Invocation invocation, string description)
    {
        string?[] given =
        [
            Flag(OracleFlags.Timeout), Flag(OracleFlags.TimeoutGrowth), Flag(OracleFlags.SwitchDepth), Flag(OracleFlags.MaxDepth),
        ];
        List<string> changes = [.. given.OfType<string>()];
        return changes is [var word, ..] && new EngineChoice(description).Oracle == "lp" ? throw NeedsBlackBox(word) : changes;

        string? Flag<T>(Setting<T> setting) => invocation.FlagsAmong([setting]).Any() ? WordFor(invocation, setting) : null;
    }

    private static string? WordFor<T>(Invocation invocation, Setting<T> setting) => invocation.Get(setting) switch
    {
        null or false => null,
        true => setting.Name,
        TimeSpan time => string.Create(CultureInfo.InvariantCulture, $"{setting.Name}={time.TotalSeconds}"),
        var value => string.Create(CultureInfo.InvariantCulture, $"{setting.Name}={value}"),
    };

    private static UsageException NeedsBlackBox(string word) =>
        new($"{(word == PartitionWord ? word : "--" + word.Split('=')[0])} needs a black-box oracle: cpsat, sat or scip.");

    private T? Get<T>(Setting<T> setting) =>
        words.TryGetValue(setting.Name, out var text) ? setting.Parse(text, $"The run's {setting.Name}") : default;
}
