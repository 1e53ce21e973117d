using System.Diagnostics;
using Serilog.Core;
using Serilog.Events;
using Symbreak.Actors.Runs;

namespace Symbreak.Host.Output;

/// <summary>
/// All that a run shows on standard error: a live panel on a terminal, a plain line now and then anywhere else,
/// and the log's messages in between. A run that is over in a moment shows no progress at all.
/// </summary>
internal sealed class ProgressDisplay : ILogEventSink, IDisposable
{
    private static readonly TimeSpan FirstPanel = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PanelInterval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan FirstLine = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Pace pace = new();
    private readonly string title;
    private readonly Timer timer;
    private readonly bool onTerminal = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private RunProgress latest = new(RunPhase.Preparing);
    private LivePanel? panel;
    private bool closed;

    public ProgressDisplay(string title, bool quiet)
    {
        this.title = Phrases.Printable(title);
        timer = new Timer(_ => Show());
        if (!quiet)
            timer.Change(onTerminal ? FirstPanel : FirstLine, Timeout.InfiniteTimeSpan);
    }

    public void Update(RunProgress progress)
    {
        lock (gate)
        {
            latest = progress;
            pace.Observe(progress);
        }
    }

    public void Emit(LogEvent logEvent)
    {
        lock (gate)
        {
            panel?.Erase();
            Console.Error.WriteLine(LogLine.Format(logEvent));
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            closed = true;
            timer.Dispose();
            panel?.Erase();
        }
    }

    private void Show()
    {
        lock (gate)
        {
            if (closed)
                return;
            try
            {
                if (onTerminal)
                    (panel ??= new LivePanel()).Draw(title, clock.Elapsed, latest, pace);
                else
                    Console.Error.WriteLine(
                        $"[{Phrases.Duration(clock.Elapsed.TotalSeconds)}] {title}: {ProgressWords.Line(latest, pace)}");
            }
            catch (IOException)
            {
                // The terminal has gone or the disk is full. That is no reason to end the run.
                panel = null;
            }

            timer.Change(
                onTerminal ? PanelInterval : clock.Elapsed < LongestSilence ? clock.Elapsed : LongestSilence,
                Timeout.InfiniteTimeSpan);
        }
    }
}
