using Serilog;
using Serilog.Core;
using Serilog.Events;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;

namespace Symbreak.Host.Running;

/// <summary>
/// This process's stay in one run: its settings, its log and its progress display, which ends when this is disposed.
/// </summary>
internal sealed class RunSession : IDisposable
{
    public static readonly IReadOnlyList<Setting> Accepts =
    [
        Settings.Workers, Settings.Canonicalizers, Settings.TimeLimit, Settings.Slice, .. Engines.OfHost,
        Settings.Journal, Settings.Listen, Settings.Key, Settings.Patience,
    ];

    private readonly ProgressDisplay display;
    private readonly Logger log;

    public RunSession(Invocation invocation, string title, string folder, bool showsProgress = true)
    {
        var quiet = invocation.Get(Settings.Quiet);
        var level = invocation.Get(Settings.Verbose) ? LogEventLevel.Debug : LogEventLevel.Information;
        var timeLeft = invocation.Get(Settings.TimeLimit) - invocation.Elapsed;
        var chosen = new RunSettings(folder)
        {
            Workers = invocation.Get(Settings.Workers) ?? RunSettings.DefaultWorkers,
            Canonicalizers = invocation.Get(Settings.Canonicalizers) ?? RunSettings.DefaultCanonicalizers,
            TimeLimit = timeLeft < TimeSpan.Zero ? TimeSpan.Zero : timeLeft,
            Slice = invocation.Get(Settings.Slice) ?? RunSettings.DefaultSlice,
            Patience = invocation.Get(Settings.Patience) ?? RunSettings.DefaultPatience,
            Journal = invocation.Get(Settings.Journal),
            Listen = invocation.Get(Settings.Listen),
            KeyFile = invocation.Get(Settings.Key),
        };
        display = new ProgressDisplay(title, quiet || !showsProgress);
        log = new LoggerConfiguration().MinimumLevel.Is(level)
            .WriteTo.Sink(display, quiet ? LogEventLevel.Warning : level)
            .WriteTo.Sink(new LogFile(folder))
            .CreateLogger();
        RunSettings = chosen with { Log = log, OnProgress = display.Update };
    }

    public RunSettings RunSettings { get; }

    public void Dispose()
    {
        log.Dispose();
        display.Dispose();
    }
}
