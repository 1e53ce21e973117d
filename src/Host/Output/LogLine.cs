using System.Globalization;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace Symbreak.Host.Output;

internal static class LogLine
{
    private static readonly MessageTemplateTextFormatter Formatter =
        new("{Timestamp:HH:mm:ss} {Level:w}: {Message:l}", CultureInfo.InvariantCulture);

    public static string Format(LogEvent logEvent)
    {
        using var line = new StringWriter();
        Formatter.Format(logEvent, line);
        return logEvent.Exception is { } cause ? $"{line} ({cause.Message})" : line.ToString();
    }
}
