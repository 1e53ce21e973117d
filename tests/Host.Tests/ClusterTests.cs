using System.Diagnostics;
using System.Text.Json.Nodes;
using Symbreak.Actors.Runs;
using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

/// <summary>Hosts judge each other by their heartbeats, so these tests run while no others do.</summary>
[CollectionDefinition(nameof(ClusterTests), DisableParallelization = true)]
[Collection(nameof(ClusterTests))]
public sealed class ClusterTests(PostgresServer server) : IClassFixture<PostgresServer>, IDisposable
{
    /// <summary>Naming a relaxation keeps to the general search, which takes long enough to be interrupted.</summary>
    private const string Problem = "enumerate hypergraphs n=8 --relaxation proximal --run first";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [SkippableFact]
    public async Task A_run_moved_from_a_laptop_is_finished_by_processes_that_come_and_go()
    {
        Skip.IfNot(PostgresServer.IsInstalled, "PostgreSQL is not installed.");
        var journal = server.NewDatabase();
        string[] addresses = [.. Enumerable.Range(0, 4).Select(_ => $"127.0.0.1:{PostgresServer.FreePort()}")];
        (await workspace.Run("keygen key")).Expect(0);
        while (!new RunFolder(workspace.PathOf("first")).HoldsRun)
            (await workspace.Run(Problem + " --time-limit 0.001")).Expect(3);
        (await workspace.Run($"move first --journal {journal}")).Expect(0);
        workspace.Write("cluster.conf", $"journal = {journal}\nkey = key\nworkers = 1\nslice = 0.02\npatience = 200\n");

        // While each attempt takes this long to store, the run lasts for minutes on any machine.
        Throttle(journal, "PERFORM pg_sleep(0.2);");
        var schema = "symbreak_" + Run.Status(workspace.PathOf("first")).Definition.Fingerprint();
        PostgresServer.Execute(
            journal, $"CREATE TRIGGER slow BEFORE INSERT ON {schema}.attempts FOR EACH ROW EXECUTE FUNCTION slow()");

        var first = workspace.Start($"{Problem} --config cluster.conf --listen {addresses[0]} --json");
        var (second, third) = (Join(1), Join(2));
        await UntilWorking(first, addresses[..3]);
        Assert.Contains(addresses[2], (await workspace.Run("status first")).Expect(0).Output, StringComparison.Ordinal);
        third.Kill();
        var fourth = Join(3);
        await UntilWorking(first, addresses);
        Throttle(journal, "");

        var endings = await Task.WhenAll(new[] { first, second, fourth }.Select(process => Workspace.Finish(process)));
        Assert.All(
            endings,
            ending => Assert.DoesNotContain(
                PostgresServer.Password, ending.Expect(0).Output + ending.Errors, StringComparison.Ordinal));
        Assert.Equal(addresses.Order(), endings[0].Json["hosts"].AsArray().Select(host => (string)host["address"]).Order());
        AssertCertified(endings[0].Json);
        AssertCertified(await workspace.Answer("verify first/certificate.gz"));

        Process Join(int host) => workspace.Start($"join {addresses[0]} --config cluster.conf --listen {addresses[host]}");
    }

    [Fact]
    public async Task A_local_run_survives_being_killed_again_and_again()
    {
        var folder = workspace.PathOf("first");
        List<long> kept = [];
        for (var kill = 0; kill < 4; kill++)
        {
            var process = workspace.Start(Problem + " --workers 2 --slice 0.005");
            await Until(process, () => kill == 0 ? Directory.Exists(folder) : Stored().Count > kept.Count + 5);
            process.Kill();
            await process.WaitForExitAsync();
            Assert.Equal(kept, Stored().Take(kept.Count));
            kept = Stored();
        }

        Assert.False(Run.Status(folder).Result.Certified);
        AssertCertified(await workspace.Answer(Problem));
        AssertCertified(await workspace.Answer("verify first"));
        Assert.Equal(kept, Stored().Take(kept.Count));

        List<long> Stored() => new RunFolder(folder).HoldsRun ? [.. Run.ReadNodes(folder).Select(node => node.Id)] : [];
    }

    [Fact]
    public async Task Tune_prints_a_config_file_that_solve_takes()
    {
        var config = (await workspace.Run("tune hypergraphs n=10 --enumeration --time-limit 2")).Expect(0).Output;
        workspace.Write("tuned.conf", config);

        Assert.Matches(@"# workers \d+, canonicalizers 1: [1-9][\d,]* nodes a second", config);
        Assert.Matches(@"\nworkers = \d+\ncanonicalizers = \d+\n$", config);
        Assert.Equal(6, (int)(await workspace.Answer("solve sperner n=4 --config tuned.conf"))["value"]);
    }

    [Theory]
    [InlineData("local.conf")]
    [InlineData("cluster.conf")]
    public async Task The_sample_settings_can_be_read(string name)
    {
        File.Copy(Path.Combine(Repository.Root, "config", name), workspace.PathOf(name));

        (await workspace.Run($"problems --config {name}")).Expect(0);
    }

    [Fact]
    public async Task A_key_is_private_and_never_replaced()
    {
        (await workspace.Run("keygen key")).Expect(0);
        var key = await File.ReadAllTextAsync(workspace.PathOf("key"));

        (await workspace.Run("keygen key")).Expect(2);

        Assert.Equal(key, await File.ReadAllTextAsync(workspace.PathOf("key")));
        Assert.True(
            OperatingSystem.IsWindows()
                || File.GetUnixFileMode(workspace.PathOf("key")) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    private static void AssertCertified(JsonNode result) =>
        Assert.Equal((12346, 1 << 28, true), ((int)result["classes"], (int)result["labelled"], (bool)result["certified"]));

    private static void Throttle(string journal, string statement) => PostgresServer.Execute(
        journal, $"CREATE OR REPLACE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN {statement} RETURN NEW; END'");

    private static async Task Until(Process process, Func<bool> condition)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(4));
        while (!condition())
        {
            if (process.HasExited)
                Assert.Fail($"The run ended too soon: {await Workspace.Finish(process)}");
            await Task.Delay(50, deadline.Token);
        }
    }

    private Task UntilWorking(Process first, string[] addresses) => Until(
        first, () => !addresses.Except(
            Run.Status(workspace.PathOf("first")).Progress.Hosts.Where(host => host.Nodes > 0)
                .Select(host => host.Address)).Any());
}
