using System.Text.RegularExpressions;
using Symbreak.Problems;

namespace Symbreak.Host.CommandLine;

/// <summary>
/// Lines of <c>name = value</c>, named as the flags are. A <c>#</c> at the start or after a space begins a comment.
/// </summary>
internal static partial class ConfigFile
{
    private const int MaxBytes = 1 << 20;

    /// <param name="known">The settings of all commands, since one file may serve several.</param>
    public static Dictionary<string, (string Text, string Origin)> Read(string path, IReadOnlyCollection<string> known)
    {
        if (!File.Exists(path))
            throw new UsageException($"There is no config file {path}.");
        if (new FileInfo(path).Length > MaxBytes)
            throw new UsageException($"{path} is too large to be a config file.");

        var values = new Dictionary<string, (string Text, string Origin)>();
        foreach (var (index, line) in File.ReadLines(path).Index())
        {
            var place = $"{path}:{index + 1}";
            if (line.Trim() is "" or ['#', ..])
                continue;
            if (Assignment().Match(line) is not { Success: true } match)
                throw new UsageException($"{place}: expected name = value.");
            var name = match.Groups["name"].Value;
            if (!known.Contains(name) || name == Settings.Config.Name)
                throw new UsageException($"{place}: there is no setting '{name}'. {Spelling.Suggest(name, known)}".TrimEnd());
            if (!values.TryAdd(name, (match.Groups["value"].Value, $"{place}: {name}")))
                throw new UsageException($"{place}: {name} is set twice.");
        }

        return values;
    }

    [GeneratedRegex("""^\s*(?<name>[\w-]+)\s*=\s*("(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>.*?))\s*(\s#.*)?$""")]
    private static partial Regex Assignment();
}
