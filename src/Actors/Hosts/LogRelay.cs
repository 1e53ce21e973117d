using Akka.Actor;
using Akka.Event;
using Serilog;

namespace Symbreak.Actors.Hosts;

/// <summary>Passes Akka's log to the run's, as detail: whatever a user must act on is reported in the run's own words.</summary>
internal sealed class LogRelay(ILogger log) : UntypedActor
{
    protected override void OnReceive(object message)
    {
        if (message is LogEvent entry)
            log.Debug(
                entry.Cause,
                "Akka {Level} from {Source:l}: {Text:l}",
                entry.LogLevel(),
                entry.LogSource,
                entry.Message?.ToString());
    }
}
