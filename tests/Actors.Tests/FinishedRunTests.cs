using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Symbreak.Actors.Runs;
using Symbreak.Problems;

namespace Symbreak.Actors.Tests;

/// <summary>Whatever happens to a finished run's other files, what it says comes from its certificate.</summary>
public sealed class FinishedRunTests : IDisposable
{
    private static readonly Problem OneEdge = Problem.Parse("ground 3\nfamily F of S where size(S) = 2\ncount(S in F) = 1\n");

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("update attempts set fragment = x'0001'", "classes.bin")]
    [InlineData("delete from attempts", "classes.bin")]
    public async Task Classes_never_come_from_the_database(string statement, string lost)
    {
        await Prover.EnumerateAsync(OneEdge, bench.Folder);
        using (var database = new SqliteConnection($"Data Source=\"{PathOf("evidence.db")}\";Pooling=false"))
        {
            database.Open();
            using var command = new SqliteCommand(statement, database);
            Assert.Equal(1, command.ExecuteNonQuery());
        }

        AssertListsOneEdge();
        File.Delete(PathOf(lost));
        Assert.Equal(1, (await Prover.EnumerateAsync(OneEdge, bench.Folder)).Classes);
        AssertListsOneEdge();
    }

    [Fact]
    public async Task An_edited_list_of_classes_is_not_read()
    {
        await Prover.EnumerateAsync(OneEdge, bench.Folder);
        var bytes = File.ReadAllBytes(PathOf("classes.bin"));
        bytes[sizeof(int)] = 1;
        File.WriteAllBytes(PathOf("classes.bin"), bytes);

        AssertListsOneEdge();
        File.WriteAllText(PathOf("certificate.gz"), "spoilt");
        Assert.Throws<RunFailedException>(AssertListsOneEdge);
    }

    [Theory]
    [InlineData("")]
    [InlineData("seal")]
    [InlineData("seal checked")]
    public async Task An_edited_result_is_not_repeated(string removed)
    {
        var problem = Bench.Load("turan", ("n", 5));
        await Prover.SolveAsync(problem, bench.Folder);
        Edit("state.json", state =>
        {
            state["result"]["value"] = 99;
            Array.ForEach(removed.Split(' '), key => state.Remove(key));
        });

        Assert.Equal((7, true), (Run.Status(bench.Folder).Result.Value, Run.Status(bench.Folder).Result.Certified));
        Assert.Equal(7, (await Prover.SolveAsync(problem, bench.Folder)).Value);
    }

    [Fact]
    public async Task Another_runs_certificate_and_state_prove_nothing_here()
    {
        var problem = Bench.Load("turan", ("n", 5));
        await Prover.SolveAsync(problem, bench.Folder);
        await Prover.SolveAsync(Bench.Load("turan", ("n", 4)), bench.PathOf("other"));
        foreach (var name in new[] { "certificate.gz", "state.json" })
            File.Move(Path.Combine(bench.PathOf("other"), name), PathOf(name), overwrite: true);

        Assert.True(Run.Status(bench.Folder).Result is { Status: RunVerdict.Unfinished, Certified: false, Value: null });
        Assert.Equal(7, (await Prover.SolveAsync(problem, bench.Folder)).Value);
    }

    [Fact]
    public async Task A_sealed_result_is_repeated_without_another_check()
    {
        await Prover.EnumerateAsync(OneEdge, bench.Folder);
        var folder = new RunFolder(bench.Folder);

        // Any check would stop at once.
        var finished = new FinishedRun(folder, folder.ReadDefinition(), new CancellationToken(canceled: true));

        Assert.Equal(1, finished.Recall(folder.ReadState()).Classes);
        Assert.Single(finished.Classes());
    }

    [Fact]
    public void The_reading_options_tell_runs_apart()
    {
        var plain = RunDefinition.New(RunKind.Solve, new ProblemSource(ProblemKind.Lp, "m.lp", ""), "");
        foreach (var source in new[] { plain.Problem with { AllIntegers = true }, plain.Problem with { ReadFractions = true } })
        {
            var other = RunDefinition.Parse((plain with { Problem = source }).ToJson(), "run.json");
            Assert.NotEqual(plain.Fingerprint(), other.Fingerprint());
            Assert.Throws<RunRefusedException>(() => other.RequireSameAs(plain, "run"));
        }

        var later = (plain with { Problem = plain.Problem with { Compiler = ProblemSource.CurrentCompiler + 1 } }).ToJson();
        Assert.Contains("Upgrade", Assert.Throws<RunRefusedException>(() => RunDefinition.Parse(later, "run.json")).Message);
    }

    private string PathOf(string name) => Path.Combine(bench.Folder, name);

    private void AssertListsOneEdge() => Assert.Equal("{{1,2}}", Assert.Single(Prover.ReadClasses(bench.Folder)).ToString());

    private void Edit(string name, Action<JsonObject> change)
    {
        var json = JsonNode.Parse(File.ReadAllText(PathOf(name))).AsObject();
        change(json);
        File.WriteAllText(PathOf(name), json.ToJsonString());
    }
}
