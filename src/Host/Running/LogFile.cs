using Serilog.Core;
using Serilog.Events;
using Symbreak.Host.Output;

namespace Symbreak.Host.Running;

/// <summary>
/// The log in a run's folder. It never creates the folder, so that a refused command leaves nothing behind.
/// Serilog drops what a sink throws, so a full disk costs only the line.
/// </summary>
internal sealed class LogFile(string folder) : ILogEventSink
{
    private readonly Lock gate = new();

    public void Emit(LogEvent logEvent)
    {
        lock (gate)
        {
            if (Directory.Exists(folder))
                File.AppendAllText(
                    Path.Combine(folder, "symbreak.log"), $"{logEvent.Timestamp:yyyy-MM-dd} {LogLine.Format(logEvent)}\n");
        }
    }
}
