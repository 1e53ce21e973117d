using System.Text.Json.Nodes;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Drat;

namespace Symbreak.Host.Tests;

/// <summary>Runs with black boxes that meet a bad proof, a solver that gives up, or a timeout that does not suit.</summary>
public sealed class CarryingOnTests : IDisposable
{
    private const string EmptyProof = "solve chvatal-sat n=5 --oracle sat --proofs --solver ./empty-proof.sh --run r";
    private const string Partition = "partition turan n=6 --oracle sat --no-symmetry --output d";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [SkippableFact]
    public async Task An_empty_proof_is_refused_at_once_and_another_solver_finishes_the_run()
    {
        WriteSolvers();
        InstallChecker();

        Assert.Contains("wrote no valid proof", (await workspace.Run(EmptyProof)).Expect(4).Errors);

        AssertProved(await workspace.Answer("resume r --solver cadical"));
    }

    [SkippableFact]
    public async Task A_bad_proof_that_was_stored_unchecked_or_a_damaged_one_is_made_again()
    {
        WriteSolvers();
        Skip.If(Programs.Find("drat-trim") is not null, "The run must start without drat-trim.");
        Assert.False((bool)(await workspace.Answer(EmptyProof))["certified"]);
        InstallChecker();

        var resumed = (await workspace.Run("resume r --solver cadical --json")).Expect(0);
        Assert.Contains("solved again", resumed.Errors);
        AssertProved(resumed.Json);

        var proof = Directory.GetFiles(workspace.PathOf("r/proofs")).Single();
        File.WriteAllBytes(proof, File.ReadAllBytes(proof)[..20]);
        (await workspace.Run("verify r")).Expect(1);
        AssertProved(await workspace.Answer("resume r --solver cadical"));
        AssertProved(await workspace.Answer("verify r"));
    }

    [SkippableFact]
    public async Task A_checker_that_crashes_on_a_stored_proof_costs_no_leaf()
    {
        WriteSolvers();
        InstallChecker();
        await workspace.Answer("solve chvatal-sat n=4 --oracle sat --proofs --solver cadical --run r");
        var proofs = Directory.GetFiles(workspace.PathOf("r/proofs"));
        File.Delete(workspace.PathOf("r/state.json"));
        Programs.WriteScript(workspace.PathOf("drat-trim"), "kill -KILL $$");

        (await workspace.Run("resume r --solver cadical")).Expect(4);

        InstallChecker();
        AssertProved(await workspace.Answer("resume r --solver false"));
        Assert.Equal(proofs, Directory.GetFiles(workspace.PathOf("r/proofs")));
    }

    [SkippableFact]
    public async Task A_solver_that_gives_up_makes_the_run_branch_as_deep_as_it_may()
    {
        WriteSolvers();
        workspace.Write("c.conf", "solver = cadical -c 10");

        var shallow = await workspace.Run("solve chvatal-sat n=5 --oracle sat --config c.conf --max-depth 1 --run r");
        Assert.Contains("Raise --max-depth", shallow.Expect(4).Errors);

        var result = await workspace.Answer("resume r --config c.conf --max-depth 100");
        Assert.Equal("infeasible", (string)result["status"]);
        Assert.InRange((int)result["leaves"], 3, int.MaxValue);
    }

    [SkippableTheory]
    [InlineData("resume RUN --timeout 0.05 --max-depth 1")]
    [InlineData("solve turan n=5 --oracle sat --timeout 0.05 --max-depth 1")]
    public async Task A_timeout_past_the_time_limit_gets_a_warning_and_may_be_lowered(string lowered)
    {
        WriteSolvers();
        var stopped = await workspace.Run("solve turan n=5 --oracle sat --solver ./idle --timeout 60 --time-limit 3 --json");
        Assert.Contains("shorter than the timeout of 60 s", stopped.Expect(3).Errors);
        var folder = "symbreak-runs/" + Path.GetFileName((string)stopped.Json["run"]);

        var result = await workspace.Answer(lowered.Replace("RUN", folder, StringComparison.Ordinal) + " --solver cadical");

        Assert.Equal((7, (string)stopped.Json["run"]), ((int)result["value"], (string)result["run"]));
        var stored = JsonNode.Parse(File.ReadAllText(workspace.PathOf(folder + "/run.json")));
        Assert.Equal(
            ("oracle=sat timeout=60", "oracle=sat timeout=0.05 max-depth=1"),
            ((string)stored["engine"], (string)stored["adjustedEngine"]));
        var other = await workspace.Run($"solve turan n=5 --oracle sat --no-symmetry --run {folder}");
        Assert.Contains("different run", other.Expect(2).Errors);
    }

    [SkippableFact]
    public async Task A_stopped_partition_gives_its_leaves_so_far_and_carries_on_to_any_depth()
    {
        WriteSolvers();

        // Gives up three times, and then hangs.
        Programs.WriteScript(workspace.PathOf("tires"), "echo >> calls; [ $(wc -l < calls) -le 3 ] || { : > hung; sleep 600; }");
        var process = workspace.Start($"{Partition} --solver ./tires --timeout 600 --max-depth 9 --workers 1");
        while (!process.HasExited && !(File.Exists(workspace.PathOf("hung")) && await SettledNodes() == 3))
            await Task.Delay(50);
        Programs.Run("sh", "-c", FormattableString.Invariant($"kill -TERM {process.Id}"));
        Assert.Contains("resume d/run --so-far --output d", (await Workspace.Finish(process)).Expect(3).Errors);

        Assert.Equal(4, await Leaves("resume d/run --so-far --output d"));
        Assert.Equal(4, await Leaves($"{Partition} --solver true --max-depth 1"));
        Assert.Equal(8, await Leaves("resume d/run --solver true --max-depth 3 --output d"));

        async Task<int?> SettledNodes() => (int?)(await workspace.Run("status d/run --json")).Json["durableNodes"];

        async Task<int> Leaves(string command)
        {
            var count = (int)(await workspace.Answer(command))["deferredLeaves"];
            Assert.Equal(count, (int)(await workspace.Answer("verify d"))["deferredLeaves"]);
            Assert.Equal(count, Directory.GetFiles(workspace.PathOf("d"), "leaf-*").Length);
            return count;
        }
    }

    [SkippableFact]
    public async Task Among_the_leaves_so_far_is_each_node_whose_proof_is_lost()
    {
        WriteSolvers();
        await workspace.Answer("partition chvatal-sat n=4 --oracle sat --proofs --timeout 600 --max-depth 2 --output d --run r");
        Directory.Delete(workspace.PathOf("r/proofs"), recursive: true);

        await workspace.Answer("resume r --so-far --output e");

        Assert.Equal(1, (int)(await workspace.Answer("verify e"))["deferredLeaves"]);
    }

    [Fact]
    public async Task Resume_refuses_the_flags_of_black_boxes_for_the_search_but_ignores_their_variables()
    {
        await workspace.Answer("solve turan n=5 --run r");
        workspace.Variables["SYMBREAK_TIMEOUT"] = "1";

        Assert.Contains("needs a black-box oracle", (await workspace.Run("resume r --timeout 1")).Expect(2).Errors);
        Assert.Contains("of a partition", (await workspace.Run("resume r --so-far --output d")).Expect(2).Errors);
        Assert.Equal(7, (int)(await workspace.Answer("resume r"))["value"]);
    }

    private static void AssertProved(JsonNode result) =>
        Assert.Equal(("infeasible", true), ((string)result["status"], (bool)result["certified"]));

    private void InstallChecker() => workspace.Variables["PATH"] = StrictDrat.Install(workspace.PathOf(""));

    private void WriteSolvers()
    {
        Skip.If(Programs.Find("cadical") is null || OperatingSystem.IsWindows(), "Needs cadical and a shell.");
        Programs.WriteScript(workspace.PathOf("empty-proof.sh"), """cadical -q "$1"; status=$?; : > "$2"; exit $status""");
        Programs.WriteScript(workspace.PathOf("idle"), "sleep 600");
    }
}
