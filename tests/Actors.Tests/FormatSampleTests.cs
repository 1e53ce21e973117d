using Symbreak.Actors.Runs;
using Symbreak.Proofs;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

/// <summary>
/// What users have on their disks must open in every later release. The samples are <c>enumerate turan n=7</c>, once stopped
/// in its second tree and once finished. Never make them again: a new format gets a folder of its own.
/// </summary>
public sealed class FormatSampleTests : IDisposable
{
    private static readonly string Samples = Path.Combine(Repository.Root, "tests", "Actors.Tests", "Samples", "format-1");

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_certificate_of_format_1_verifies()
    {
        var verdict = Checker.Check(Path.Combine(Samples, "finished", "certificate.gz"));

        Assert.Equal((VerdictStatus.Optimal, 23, 4, true), (verdict.Status, verdict.Value, verdict.Classes, verdict.Certified));
    }

    [Fact]
    public void A_finished_run_of_format_1_shows_its_result()
    {
        Copy("finished");

        var result = Run.Status(bench.Folder).Result;

        Assert.Equal(
            (RunVerdict.Optimal, 23, true), (result.Status, result.Witness.Single().Value.Members.Length, result.Certified));
        Assert.Equal(result.Labelled, Run.ReadClasses(bench.Folder).Sum(found => (long)found.Size));
        Assert.Equal(result.Nodes, Run.ReadNodes(bench.Folder).Sum(node => node.Nodes));
    }

    [Fact]
    public async Task A_stopped_run_of_format_1_carries_on_from_its_journal()
    {
        Copy("stopped");
        var (status, stored) = (Run.Status(bench.Folder), Run.ReadNodes(bench.Folder).Select(node => node.Id).ToList());
        Assert.Equal(
            (RunPhase.Enumerating, 23, stored.Count), (status.Progress.Phase, status.Result.Value, status.Progress.DurableNodes));
        Assert.NotEqual(0, status.Progress.OpenNodes);
        Assert.Equal(5040, status.Result.Symmetries.Order);

        var result =
            await Run.ResumeAsync(bench.Settings, (problem, _, _) => new SearchEngine(problem.Model, new SearchSettings()));

        Assert.Equal((23, 4, true), (result.Value, result.Classes, result.Certified));
        Assert.Equal(stored, Run.ReadNodes(bench.Folder).Select(node => node.Id).Take(stored.Count));
    }

    [Theory]
    [InlineData("stopped")]
    [InlineData("finished")]
    public async Task Repeating_the_command_of_a_run_of_format_1_keeps_its_compiler(string sample)
    {
        Copy(sample);

        var answer = await Prover.EnumerateAsync(Bench.Load("turan", ("n", 7)), bench.Folder);

        Assert.Equal((23, 4, true), (answer.Value, answer.Classes, answer.Certified));
        Assert.Equal(5040, answer.GroupOrder);
        Assert.Equal((1, 1), (answer.Problem.Source.Compiler, Prover.Verify(answer.Certificate).Problem.Source.Compiler));
    }

    [Fact]
    public void The_name_of_a_run_in_PostgreSQL_stays_the_same() =>
        Assert.Equal(
            File.ReadAllText(Path.Combine(Samples, "fingerprint")).Trim(),
            new RunFolder(Path.Combine(Samples, "stopped")).ReadDefinition().Fingerprint());

    [Fact]
    public void A_run_of_a_later_format_is_refused()
    {
        Directory.CreateDirectory(bench.Folder);
        File.WriteAllText(Path.Combine(bench.Folder, "run.json"), """{"format":3}""");

        Assert.Contains(
            "Upgrade", Assert.Throws<RunRefusedException>(() => Run.Status(bench.Folder)).Message, StringComparison.Ordinal);
    }

    private void Copy(string sample)
    {
        Directory.CreateDirectory(bench.Folder);
        foreach (var file in new DirectoryInfo(Path.Combine(Samples, sample)).GetFiles())
            file.CopyTo(Path.Combine(bench.Folder, file.Name));
    }
}
