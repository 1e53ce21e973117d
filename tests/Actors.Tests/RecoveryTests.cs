using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;
using Symbreak.Problems.Models;
using Symbreak.Tests.Support.Planted;

namespace Symbreak.Actors.Tests;

public sealed class RecoveryTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public async Task Stopping_again_and_again_with_other_pool_sizes_repeats_no_attempt()
    {
        var problem = Bench.Graphs(6);
        var attempts = 0;
        for (var start = 1; ; start++)
        {
            using var stop = new CancellationTokenSource();
            var engine = new ChoppedEngine(problem) { Before = ChoppedEngine.StopAt(30, stop) };
            try
            {
                var result = await Bench.Start(
                    problem,
                    RunKind.Enumerate,
                    bench.Settings with { Workers = start, Canonicalizers = start },
                    engine,
                    stop.Token);
                Assert.Equal((156, true), (result.Classes, result.Certified));
                Assert.Equal(attempts + engine.Attempts, Run.ReadNodes(bench.Folder).Count());
                Assert.True(start > 2);
                return;
            }
            catch (RunStoppedException stopped)
            {
                Assert.Equal((RunVerdict.Unfinished, false), (stopped.SoFar.Status, stopped.SoFar.Certified));
                attempts += engine.Attempts;
            }
        }
    }

    /// <summary>Only the first start looks for the group. The later ones have it, and their paths, from the journal.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_run_with_a_found_group_stops_and_resumes(bool hasFamily)
    {
        var problem = hasFamily ? Bench.TwoSidonSets : PlantedPrograms.OnTorus(seed: 3).AsLp();
        var plain = await Bench.Start(
            problem, RunKind.Solve, bench.Settings with { Folder = bench.PathOf("plain") }, new ChoppedEngine(problem, 1000));
        var stops = 0;
        RunResult result = null;
        while (result is null)
        {
            using var stop = new CancellationTokenSource();
            var before = stops < 3 ? ChoppedEngine.StopAt(3, stop) : null;
            var engine = new ChoppedEngine(problem) { FindsGroup = stops == 0, Before = before };
            try
            {
                result = await Bench.Start(problem, RunKind.Solve, bench.Settings with { Workers = 1 }, engine, stop.Token);
            }
            catch (RunStoppedException)
            {
                stops++;
            }
        }

        Assert.Equal((3, plain.Value, true), (stops, result.Value, result.Certified));
        Assert.True(result.Symmetries.Order > plain.Symmetries.Order);
    }

    [Fact]
    public async Task A_solver_that_keeps_throwing_fails_the_run_resumably()
    {
        var problem = Bench.Load("turan", ("n", 7));
        var broken = new ChoppedEngine(problem) { Before = (number, _) => Assert.False(number > 2, "out of cheese") };

        var failure =
            await Assert.ThrowsAsync<RunFailedException>(() => Bench.Start(problem, RunKind.Solve, bench.Settings, broken));

        Assert.Contains("out of cheese", failure.Message, StringComparison.Ordinal);
        Assert.Equal(failure.Message, Run.Status(bench.Folder).Failure);
        Assert.Equal(23, (await Bench.Start(problem, RunKind.Solve, bench.Settings)).Value);
    }

    [Theory]
    [InlineData("journal")]
    [InlineData("attempts")]
    [InlineData("subproblems")]
    public async Task A_failing_disk_stops_the_run_resumably(string table)
    {
        var problem = Bench.Graphs(6);
        var engine = new ChoppedEngine(problem)
        {
            Before = (number, _) =>
            {
                if (number == 20)
                    Alter(table, $"CREATE TRIGGER fault BEFORE INSERT ON {table} BEGIN SELECT RAISE(ABORT, 'disk is full'); END");
            },
        };

        var failure =
            await Assert.ThrowsAsync<RunFailedException>(() => Bench.Start(problem, RunKind.Enumerate, bench.Settings, engine));
        Assert.Contains("disk is full", failure.Message, StringComparison.Ordinal);

        Alter(table, "DROP TRIGGER fault");
        Assert.Equal(156, (await Bench.Start(problem, RunKind.Enumerate, bench.Settings)).Classes);
    }

    [Fact]
    public async Task An_unsound_engine_proves_nothing()
    {
        var problem = Bench.Load("turan", ("n", 7));
        var liar = new ChoppedEngine(problem) { After = outcome => outcome with { Fragment = "x\n"u8.ToArray(), Open = [] } };

        var failure =
            await Assert.ThrowsAsync<RunFailedException>(() => Bench.Start(problem, RunKind.Solve, bench.Settings, liar));

        Assert.StartsWith("Nothing is proved", failure.Message, StringComparison.Ordinal);
        Assert.Equal(
            (RunVerdict.Unfinished, false), (Run.Status(bench.Folder).Result.Status, Run.Status(bench.Folder).Result.Certified));
        Assert.Throws<RunRefusedException>(() => Run.CertificateOf(bench.Folder));
    }

    [Fact]
    public async Task A_false_solution_is_never_stored()
    {
        var problem = Bench.Load("turan", ("n", 6));
        var liar = new ChoppedEngine(problem)
        {
            Before = (_, control) => control.Offer(new Solution([.. problem.Model.Variables.Select(_ => 1L)])),
        };

        await Assert.ThrowsAsync<RunFailedException>(() => Bench.Start(problem, RunKind.Solve, bench.Settings, liar));

        Assert.Equal(14, (await Bench.Start(problem, RunKind.Solve, bench.Settings)).Value);
    }

    [Theory]
    [InlineData("attempts", "DELETE FROM attempts WHERE id = (SELECT MAX(id) FROM attempts)", "is missing")]
    public async Task A_missing_piece_is_never_passed_over(string table, string damage, string words)
    {
        File.Delete((await Bench.Start(Bench.Graphs(5), RunKind.Enumerate, bench.Settings)).Certificate);
        Alter(table, damage);

        var failure =
            await Assert.ThrowsAsync<RunFailedException>(() => Bench.Start(Bench.Graphs(5), RunKind.Enumerate, bench.Settings));

        Assert.Contains(words, failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_lost_event_is_worked_out_again()
    {
        File.Delete((await Bench.Start(Bench.Graphs(5), RunKind.Enumerate, bench.Settings)).Certificate);
        Alter("journal", "DELETE FROM journal WHERE ordering = 3");

        var result = await Bench.Start(Bench.Graphs(5), RunKind.Enumerate, bench.Settings);

        Assert.Equal((34, true), (result.Classes, result.Certified));
    }

    private void Alter(string table, string statement)
    {
        using var database = new SqliteDatabase(bench.Folder);
        using var connection = table == "journal" ? database.OpenJournal() : database.OpenEvidence();
        connection.Execute(statement);
    }
}
