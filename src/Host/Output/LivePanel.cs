using Spectre.Console;
using Spectre.Console.Rendering;
using Symbreak.Actors.Runs;

namespace Symbreak.Host.Output;

/// <summary>
/// A few lines at the foot of the terminal, redrawn in place. The cursor is never hidden, so a kill leaves no trace.
/// </summary>
internal sealed class LivePanel
{
    private const int BarWidth = 30;
    private const int LinesBesideHosts = 6;

    private readonly IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
    {
        Out = new AnsiConsoleOutput(Console.Error),
        Ansi = AnsiSupport.Yes,
        ColorSystem = Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 }
            ? ColorSystemSupport.NoColors
            : ColorSystemSupport.Standard,
    });

    private int linesShown;

    public void Draw(string title, TimeSpan elapsed, RunProgress progress, Pace pace)
    {
        List<IRenderable> rows =
            [new Text($"{title}: {ProgressWords.Phase(progress)} ({Phrases.Duration(Math.Round(elapsed.TotalSeconds))})")];
        if (ProgressWords.IsSearching(progress))
        {
            var filled = (int)(Math.Clamp(progress.ShareDone, 0, 1) * BarWidth);
            rows.Add(
                new Markup(
                    $"[green]{new string('█', filled)}[/][grey]{new string('░', BarWidth - filled)}[/] {ProgressWords.Share(progress, pace)}"));
            rows.Add(new Text(ProgressWords.Counts(progress, pace)));
            rows.Add(Hosts(progress));
        }

        var frame = console.ToAnsi(new Rows(rows)).TrimEnd('\r', '\n') + Environment.NewLine;
        Console.Error.Write(Erasure() + frame);
        linesShown = frame.AsSpan().Count('\n');
    }

    public void Erase()
    {
        Console.Error.Write(Erasure());
        linesShown = 0;
    }

    private string Erasure() => linesShown == 0 ? "" : $"\r\e[{linesShown}A\e[J";

    private Table Hosts(RunProgress progress)
    {
        var table = new Table().NoBorder().AddColumns([.. ProgressWords.HostColumns.Select(name => $"[blue]{name}[/]")]);
        var hosts = progress.Hosts.Where(host => host.Load is not null).ToList();
        var room = Math.Max(1, console.Profile.Height - LinesBesideHosts);
        foreach (var host in hosts.Take(room))
            table.AddRow(ProgressWords.HostRow(host).Select(cell => new Text(cell)));
        if (hosts.Count > room)
            table.AddRow($"and {hosts.Count - room} more");
        return table;
    }
}
