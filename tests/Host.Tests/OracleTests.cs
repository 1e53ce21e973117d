using System.Diagnostics;
using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

public sealed class OracleTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [SkippableTheory]
    [InlineData("sat --solver cadical --timeout 0.2")]
    [InlineData("cpsat --timeout 0.05")]
    public async Task A_black_box_splits_chvatal_and_its_word_is_not_a_certificate(string oracle)
    {
        Skip.If(
            oracle.StartsWith("sat", StringComparison.Ordinal) && Programs.Find("cadical") is null, "cadical is not on PATH.");
        var result = await workspace.Answer($"solve chvatal-sat n=6 --oracle {oracle} --run run");
        Assert.Equal(("infeasible", false), ((string)result["status"], (bool)result["certified"]));
        Assert.InRange((int)result["leaves"], 2, int.MaxValue);
        Assert.Contains(
            $"{result["leaves"]} leaves rest on a solver's word", (await workspace.Run("verify run")).Expect(0).Output);
    }

    [SkippableFact]
    public async Task The_leaves_of_a_partition_go_to_cadical_and_its_folder_verifies()
    {
        Skip.If(Programs.Find("cadical") is null, "cadical is not on PATH.");
        await workspace.Answer(
            "partition chvatal-sat n=6 --oracle sat --solver cadical --timeout 0.2 --max-depth 6 --output none");
        Assert.Equal([20], AnswersIn("none").Distinct());

        workspace.Write("false.fam",
            (await workspace.Run("problems chvatal-sat")).Output.Replace(") < count", ") <= count", StringComparison.Ordinal));
        await workspace.Answer("partition false.fam n=6 --oracle sat --timeout 0.001 --max-depth 3 --output some");
        Assert.Contains(10, AnswersIn("some"));
        Assert.Equal("unfinished", (string)(await workspace.Answer("verify some"))["status"]);

        File.AppendAllText(Directory.GetFiles(workspace.PathOf("some"), "leaf-*")[0], "1 0\n");
        Assert.Contains("is not the problem", (await workspace.Run("verify some")).Expect(1).Errors);

        IEnumerable<int> AnswersIn(string folder) =>
            Directory.GetFiles(workspace.PathOf(folder), "*cnf").Select(file => Programs.Run("cadical", "-q", file).ExitCode);
    }

    [SkippableFact]
    public async Task A_users_own_cnf_is_solved_under_the_assumption_that_it_is_invariant()
    {
        Skip.If(Programs.Find("cadical") is null, "cadical is not on PATH.");
        (await workspace.Run("export turan n=6 --target 15 --output own.cnf")).Expect(0);
        var result = await workspace.Answer(
            "solve own.cnf --oracle sat --solver cadical --timeout 0.001 --max-depth 3 --symmetry-constraints");
        Assert.Equal("infeasible", (string)result["status"]);
        Assert.Contains("invariant", (string)result["assumptions"][0]);
    }

    [SkippableFact]
    public async Task A_failing_solver_stops_the_run_with_its_last_output_and_another_resumes_it()
    {
        Skip.If(Programs.Find("cadical") is null || OperatingSystem.IsWindows(), "Needs cadical and a shell.");
        workspace.Write("broken.sh", "echo call >> calls; echo out of cheese >&2; exit 3");
        workspace.Write("broken.conf", "solver = sh broken.sh");
        Assert.Contains("out of cheese", (await workspace.Run("solve turan n=5 --oracle sat --config broken.conf --run run"))
            .Expect(4).Errors);
        Assert.InRange(File.ReadAllLines(workspace.PathOf("calls")).Length, 2, 10);
        Assert.Equal(7, (int)(await workspace.Answer("resume run --solver cadical"))["value"]);
    }

    [SkippableFact]
    public async Task No_solver_outlives_a_host_that_is_killed()
    {
        Skip.IfNot(OperatingSystem.IsLinux() && Programs.Find("setsid") is not null, "Needs Linux and setsid.");

        // The solver fills its pipe first, which gets it past the moment at which the host starts to read.
        workspace.Write("idle.sh", "head -c 200000 /dev/zero; sleep 600 & echo $$ $! > new; mv new pids; wait");
        workspace.Write("idle.conf", "solver = sh idle.sh");
        var host = workspace.Start("solve turan n=5 --oracle sat --timeout 600 --config idle.conf");
        while (!File.Exists(workspace.PathOf("pids")) && !host.HasExited)
            await Task.Delay(50);
        var solvers = File.ReadAllText(workspace.PathOf("pids")).Split(' ').Select(id => int.Parse(id, provider: null)).ToList();
        Assert.All(solvers, id => Assert.True(IsRunning(id)));

        host.Kill(entireProcessTree: false);
        for (var waiting = Stopwatch.StartNew(); solvers.Exists(IsRunning) && waiting.Elapsed < TimeSpan.FromMinutes(1);)
            await Task.Delay(50);
        Assert.DoesNotContain(solvers, IsRunning);

        static bool IsRunning(int id) =>
            Programs.Run("cat", $"/proc/{id}/stat") is (0, var state) && !state.Contains(") Z", StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_runs_leaves_are_exported_up_to_the_limit()
    {
        await workspace.Answer("solve chvatal n=7 --run run");
        Assert.Equal(3, (int)(await workspace.Answer("export run --format vipr --output leaves --limit 3"))["leaves"]);
        Assert.All(Directory.GetFiles(workspace.PathOf("leaves")), file => Assert.Contains("RTP infeas", File.ReadAllText(file)));
        Assert.Contains("already holds", (await workspace.Run("export run --format vipr --output leaves")).Expect(2).Errors);
    }

    [Fact]
    public async Task Every_preset_is_read_and_a_flag_beats_it()
    {
        var presets = Directory.GetFiles(Path.Combine(Repository.Root, "config"), "paper-*.conf");
        Assert.NotEmpty(presets);
        foreach (var preset in presets)
        {
            File.Copy(preset, workspace.PathOf("preset.conf"), overwrite: true);
            var ending = await workspace.Run("solve turan n=5 --config preset.conf --oracle cpsat --first-branch {1}");
            Assert.Contains("The first branch is on {1}", ending.Expect(2).Errors);
        }
    }

    [Theory]
    [InlineData("solve turan --timeout 1", "needs a black-box oracle")]
    [InlineData("solve turan --solver kissat", "--solver needs")]
    [InlineData("solve turan --oracle cpsat --proofs", "writes no proofs")]
    [InlineData("solve turan --first-branch {1,x}", "expected a set")]
    [InlineData("solve turan --oracle cpsat --no-symmetry --symmetry-constraints", "without symmetry")]
    [InlineData("partition turan --output leaves", "needs --max-depth")]
    [InlineData("partition turan --output leaves --max-depth 2 --format mps", "cnf or lp")]
    public async Task Settings_that_do_not_fit_are_refused_and_leave_nothing_behind(string command, string message)
    {
        Assert.Contains(message, (await workspace.Run(command)).Expect(2).Errors);
        Assert.Empty(Directory.GetFileSystemEntries(workspace.PathOf(".")));
    }
}
