using System.CommandLine;
using System.Globalization;

namespace Symbreak.Host.CommandLine;

/// <summary>
/// A value that can come from the flag <c>--some-name</c>, the variable <c>SYMBREAK_SOME_NAME</c>,
/// or the line <c>some-name = …</c> of a config file.
/// </summary>
internal abstract class Setting(string name, Option flag)
{
    public string Name => name;

    public Option Flag => flag;

    public string Variable => "SYMBREAK_" + name.Replace('-', '_').ToUpperInvariant();

    public static Setting<bool> Switch(string name, string help) =>
        new(name, new Option<bool>("--" + name) { Description = help, Arity = ArgumentArity.Zero }, ParseSwitch);

    public static Setting<string?> Text(string name, string placeholder, string help) =>
        Parsed<string?>(
            name, placeholder, help, text => text.Length > 0 ? text : throw new FormatException($"expected {placeholder}"));

    public static Setting<string?> Choice(string name, string[] choices, string help) =>
        Parsed<string?>(name, string.Join('|', choices), help,
            text => choices.Contains(text) ? text : throw new FormatException($"expected one of {string.Join(", ", choices)}"));

    public static Setting<int?> Integer(string name, int least, int most, string help) =>
        Parsed<int?>(name, "N", help, text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
                ? value
                : throw new FormatException($"expected a whole number from {least} to {most}"));

    public static Setting<double?> Number(string name, string placeholder, double least, double most, string help) =>
        Parsed<double?>(name, placeholder, help, text => ParseNumber(text, least, most));

    public static Setting<TimeSpan?> Seconds(string name, string help) =>
        Parsed<TimeSpan?>(name, "SECONDS", help, text => TimeSpan.FromSeconds(ParseNumber(text, 0.001, 1e9)));

    /// <param name="parse">Throws a <see cref="FormatException"/> that says what it expected.</param>
    public static Setting<T> Parsed<T>(string name, string placeholder, string help, Func<string, T> parse) =>
        new(name, new Option<string>("--" + name) { Description = help, HelpName = placeholder }, parse);

    private static bool ParseSwitch(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "1" => true,
        "false" or "no" or "0" => false,
        _ => throw new FormatException("expected true or false"),
    };

    private static double ParseNumber(string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
            ? value
            : throw new FormatException($"expected a number from {least} to {most}, with a point for decimals");
}

internal sealed class Setting<T>(string name, Option flag, Func<string, T> parse) : Setting(name, flag)
{
    /// <param name="origin">Where the text was written, for the error message.</param>
    public T Parse(string text, string origin)
    {
        try
        {
            return parse(text);
        }
        catch (FormatException error)
        {
            throw new UsageException($"{origin}: {error.Message}, not '{text}'.");
        }
    }
}
