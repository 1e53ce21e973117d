using System.Diagnostics;
using System.Text.RegularExpressions;
using Symbreak.Actors.Runs;
using Symbreak.Host.Output;
using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

public class ProgressTests
{
    [Fact]
    public void Work_from_before_a_resume_and_an_easy_start_do_not_count_towards_the_pace()
    {
        var pace = new Pace();
        for (var second = 0; second <= 100; second++)
        {
            pace.Observe(new RunProgress(RunPhase.Searching)
            {
                Elapsed = TimeSpan.FromSeconds(second),
                Nodes = 1_000_000 + (50 * second),
                ShareDone = second == 0 ? 0.1 : 0.8 + (0.001 * second),
            });
        }

        Assert.Equal(50, pace.NodesPerSecond.Value, precision: 6);
        Assert.Equal(100, pace.SecondsLeft.Value, precision: 6);
    }

    [SkippableTheory]
    [InlineData("", true)]
    [InlineData("1", false)]
    public void A_terminal_gets_a_live_panel_that_respects_NO_COLOR(string noColour, bool coloured)
    {
        Skip.IfNot(OperatingSystem.IsLinux() && Programs.Find("script") is not null, "util-linux's script provides the terminal.");
        using var workspace = new Workspace();
        var executable = Path.Combine(AppContext.BaseDirectory, "symbreak.dll");

        // A shell's background job inherits SIGINT ignored, and then Ctrl-C would never arrive.
        const string Command = "exec env --default-signal=INT dotnet \"$EXECUTABLE\" solve turan n=13 --workers 1 --time-limit 240";
        var start = new ProcessStartInfo("script", ["-qec", Command, "/dev/null"])
        {
            WorkingDirectory = workspace.PathOf(""),
            Environment = { ["EXECUTABLE"] = executable, ["TERM"] = "xterm", ["NO_COLOR"] = noColour },
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        var terminal = workspace.Own(Process.Start(start));

        var shown = "";
        while (!shown.Contains("% done", StringComparison.Ordinal))
            shown += terminal.StandardOutput.ReadLine() ?? throw new EndOfStreamException(shown);
        terminal.StandardInput.Write('\x03');
        terminal.StandardInput.Flush();
        shown += terminal.StandardOutput.ReadToEnd();

        Assert.Contains("Stopped.", shown, StringComparison.Ordinal);
        Assert.Contains("resume symbreak-runs/turan-n13 --workers 1", shown, StringComparison.Ordinal);
        Assert.Equal(coloured, Regex.IsMatch(shown, @"\e\[[0-9;]+m"));
    }
}
