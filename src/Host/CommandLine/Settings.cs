using Symbreak.Isomorphism;

namespace Symbreak.Host.CommandLine;

/// <summary>Every setting, declared once. One that was not given reads as null or false, and its user knows the default.</summary>
internal static class Settings
{
    public static readonly Setting<bool> Json = Setting.Switch("json", "Print one JSON object, and nothing else, on standard output.");
    public static readonly Setting<string?> Config = Setting.Text("config", "FILE", "Read settings from lines of the form name = value.");
    public static readonly Setting<bool> Quiet = Setting.Switch("quiet", "Show no progress.");
    public static readonly Setting<bool> Verbose = Setting.Switch("verbose", "Show the whole log, and the stack trace of a failure.");
    public static readonly Setting<string?> Output = Setting.Text("output", "PATH", "Where to write.");

    public static readonly Setting<GroundSet?> Ground =
        Setting.Parsed<GroundSet?>("ground", "N", "The size of the ground set, or of each of its parts, as in 5,5.", ParseGround);

    /// <summary>What every command takes.</summary>
    public static readonly IReadOnlyList<Setting> Common = [Json, Config, Quiet, Verbose];

    private static GroundSet ParseGround(string text)
    {
        int[] sizes = [.. text.Split(',').Select(part => byte.TryParse(part, out var size) ? size : -1)];
        return sizes.Min() >= 0 && sizes.Sum() <= GroundSet.MaxSize
            ? new GroundSet(sizes)
            : throw new FormatException($"expected a size, or sizes with commas between them, of at most {GroundSet.MaxSize} in all");
    }
}
