namespace Symbreak.Host.CommandLine;

internal static class Spelling
{
    public static string Suggest(string name, IEnumerable<string> known) =>
        known.FirstOrDefault(other => other.Order().SequenceEqual(name.Order()) || other.StartsWith(name, StringComparison.Ordinal)) is { } near
            ? $" Did you mean '{near}'?"
            : "";
}
