using System.Globalization;
using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

public sealed class StoppingTests : IDisposable
{
    private const string Endless = "solve turan n=13 --workers 1 --run here";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_time_limit_stops_the_run_resumably()
    {
        var stopped = (await workspace.Run(Endless + " --time-limit 1 --json")).Expect(3);

        Assert.Equal(
            ("unfinished", false, null),
            ((string)stopped.Json["status"], (bool)stopped.Json["certified"], stopped.Json["certificate"]));
        Assert.Contains("symbreak resume here", stopped.Errors, StringComparison.Ordinal);
        Assert.Equal("unfinished", (string)(await workspace.Answer("status here"))["status"]);
        Assert.Equal(
            "unfinished",
            (string)(await workspace.Run("resume here --workers 1 --time-limit 0.5 --json")).Expect(3).Json["status"]);
        Assert.False((bool)(await workspace.Run("verify here --json")).Expect(3).Json["certified"]);
    }

    /// <summary>Opening a pipe waits for its other end, which never comes.</summary>
    [SkippableFact]
    public async Task A_time_limit_ends_a_command_that_is_stuck()
    {
        Skip.If(OperatingSystem.IsWindows(), "There is no mkfifo command.");
        Programs.Run("mkfifo", workspace.PathOf("problem.fam"), workspace.PathOf("classes"));
        var reading = workspace.Run("solve problem.fam --time-limit 0.01 --json");
        await workspace.Answer("enumerate hypergraphs n=3 --run here");

        var listing = (await workspace.Run("resume here --output classes --time-limit 1 --json")).Expect(3);

        Assert.Contains("being read", (string)(await reading).Expect(3).Json["error"], StringComparison.Ordinal);
        Assert.StartsWith("Stopped at the time limit.", (string)listing.Json["error"], StringComparison.Ordinal);
        Assert.Contains("symbreak resume here --output classes", listing.Errors, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("USR1")]
    [InlineData("USR2")]
    [InlineData("XCPU")]
    [InlineData("ALRM")]
    public async Task A_batch_systems_warning_stops_the_run(string signal)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Not every system has these signals to spare.");
        var process = workspace.Start(Endless);
        while (!File.Exists(workspace.PathOf("here/state.json")) && !process.HasExited)
            await Task.Delay(50);

        Programs.Run("sh", "-c", FormattableString.Invariant($"kill -{signal} {process.Id}"));

        Assert.Contains("symbreak resume here", (await Workspace.Finish(process)).Expect(3).Errors, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task A_live_run_shows_progress_refuses_a_second_process_and_stops_at_a_signal()
    {
        Skip.If(OperatingSystem.IsWindows(), "There is no kill command.");
        var process = workspace.Start(Endless);
        Assert.Matches(@"^\[\d.* s\] turan n=13: ", await process.StandardError.ReadLineAsync());
        while (await workspace.Run("status here --json") is var status && (status.ExitCode != 0 || !(bool)status.Json["live"]))
            Assert.False(process.HasExited);

        (await workspace.Run(Endless)).Expect(2);
        Programs.Run("sh", "-c", "kill -TERM " + process.Id.ToString(CultureInfo.InvariantCulture));

        var ending = (await Workspace.Finish(process)).Expect(3);
        Assert.Contains("symbreak resume here", ending.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', ending.Errors);
    }
}
