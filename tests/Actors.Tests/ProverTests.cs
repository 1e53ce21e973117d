using System.Text.RegularExpressions;
using Symbreak.Actors.Runs;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Oracles;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

public sealed class ProverTests : IDisposable
{
    private static readonly string Sample = Path.Combine(Repository.Root, "samples", "OwnOracle");

    private readonly DirectoryInfo runs = Directory.CreateTempSubdirectory("symbreak library ");

    private string Folder => Path.Combine(runs.FullName, "run");

    public void Dispose() => runs.Delete(recursive: true);

    [Fact]
    public async Task Random_formulas_are_solved_and_enumerated_as_brute_force_does()
    {
        for (var seed = 1000; seed < 1012; seed++)
        {
            var problem = RandomProblems.Generate(seed);
            var expected = BruteForce.Solve(problem);
            var solved = await Prover.SolveAsync(problem, $"{Folder}-solve-{seed}");
            var listed = await Prover.EnumerateAsync(problem, $"{Folder}-{seed}");
            var classes = Prover.ReadClasses($"{Folder}-{seed}").ToList();

            foreach (var answer in (Answer[])[solved, listed, Prover.Verify(listed.Certificate)])
            {
                Assert.Equal(
                    (seed, expected.Status, expected.Optimum, true),
                    (seed, $"{answer.Status}".ToLowerInvariant(), answer.Value, answer.Certified));
                Assert.True(answer.Solution is null ? !expected.Feasible : answer.Problem.Evaluate(answer.Solution).Satisfied);
            }

            Assert.Equal(
                (expected.Classes, expected.Classes, expected.Labelled),
                (classes.Count, listed.Classes.Value, (long)listed.Labelled.Value));
            Assert.True(
                expected.Families.SetEquals(classes.SelectMany(family => BruteForce.ClassOf(problem.Model.Ground, family))));
        }
    }

    [Fact]
    public async Task A_time_limit_gives_an_unfinished_answer_and_a_cancellation_throws()
    {
        var options = new ProverOptions { Oracle = new EndlessOracle() };
        var answer = await Prover.SolveAsync(Problem.Load("turan"), Folder, options with { TimeLimit = TimeSpan.FromSeconds(1) });
        Assert.Equal((AnswerStatus.Unfinished, false), (answer.Status, answer.Certified));

        using var cancellation = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => Prover.SolveAsync(Problem.Load("turan"), Folder, options, cancellation.Token));
        await Assert.ThrowsAsync<RunRefusedException>(() => Prover.SolveAsync(Problem.Load("turan"), Folder));
    }

    [Fact]
    public async Task A_damaged_certificate_throws()
    {
        var certificate = (await Prover.SolveAsync(Problem.Load("sperner"), Folder)).Certificate;
        await File.WriteAllBytesAsync(certificate, (await File.ReadAllBytesAsync(certificate))[..^40]);
        Assert.Throws<InvalidDataException>(() => Prover.Verify(certificate));
    }

    [Fact]
    public void The_sample_proves_Mantels_bound_with_the_search_and_with_its_own_oracle()
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        var program = Path.Combine(
            Repository.Root, "artifacts", "bin", "Symbreak.Samples.OwnOracle", configuration, "Symbreak.Samples.OwnOracle.dll");
        var (exitCode, output) = Programs.Run("dotnet", program, Folder);
        Assert.True(exitCode == 0, output);
        Assert.Matches("(?s)^Optimal 12, certified: True.*Optimal 12, certified: False.*on a solver's word", output);
    }

    [Fact]
    public void The_code_in_the_manual_is_the_samples()
    {
        var code = string.Concat(Directory.GetFiles(Sample, "*.cs").Select(File.ReadAllText));
        var blocks =
            Regex.Matches(File.ReadAllText(Path.Combine(Repository.Root, "docs", "library.md")), "(?s)```csharp\n(.*?)\n```");
        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(block.Groups[1].Value, code));
    }

    private sealed class EndlessOracle : IOracle
    {
        public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation)
        {
            cancellation.WaitHandle.WaitOne();
            return OracleAnswer.Unknown;
        }
    }
}
