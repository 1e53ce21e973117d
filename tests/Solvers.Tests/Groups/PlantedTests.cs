using System.IO.Compression;
using System.Text.RegularExpressions;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Estimation;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Hunting;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Planted;

namespace Symbreak.Solvers.Tests.Groups;

/// <summary>Problems with planted groups, through the engine and the checker, against brute force.</summary>
public class PlantedTests
{
    private static readonly SearchSettings[] Variants =
    [
        new(),
        new() { FirstTry = TimeSpan.Zero },
        new() { FirstTry = TimeSpan.Zero, MostEmbeddings = 1 },
        new() { FirstTry = TimeSpan.Zero, MostEmbeddings = 3, UseLemmas = false },
        new() { FirstTry = TimeSpan.Zero, Method = Method.Learning, ConflictsPerBranch = 1 },
        new(Relaxation: RelaxationKind.Highs) { FirstTry = TimeSpan.Zero },
    ];

    /// <summary>Of the certificates so far.</summary>
    private readonly List<string> texts = [];

    [Fact]
    public void Integer_programs_agree_with_brute_force()
    {
        foreach (var seed in Enumerable.Range(0, 200))
        {
            var program = PlantedPrograms.Program(seed);
            AssertSolved(program.AsLp(), program.Answer(), seed);
        }

        AssertOften("\ngenerator .*!", "\nn ", "\nc ", "\nlemma under ", "\npiece ", "\n[lg] ");
    }

    [Fact]
    public void Formulas_agree_with_brute_force()
    {
        foreach (var seed in Enumerable.Range(0, 150))
        {
            var program = PlantedPrograms.Clauses(seed);
            AssertSolved(program.AsCnf(), program.Answer(), seed);
        }

        AssertOften("\ngenerator .*!", "\nc ", "\npiece ", "\nclaim feasible", "\nclaim infeasible");
    }

    /// <summary>Too large for brute force, so that bans have several takes above them. The plain search is the judge.</summary>
    [Fact]
    public void Deeper_trees_agree_with_the_search_that_uses_no_symmetry()
    {
        foreach (var seed in Enumerable.Range(0, 24))
        {
            var problem = PlantedPrograms.OnTorus(seed).AsLp();
            var plain = Verify(problem, new SearchSettings(UseSymmetry: false), int.MaxValue, enumerate: false);
            AssertSolved(problem, ($"{plain.Status}", plain.Value), seed);
        }

        AssertOften("\ngenerator .*!", "\nc [3-9] ", "\nlemma under ", "\npiece ");
    }

    [Fact]
    public void Enumeration_counts_classes_under_relabellings_whatever_was_found()
    {
        foreach (var seed in Enumerable.Range(0, 48))
        {
            var problem = SymmetricRules.Generate(seed);
            var expected = BruteForce.Solve(problem);
            AssertSolved(problem, (expected.Status, expected.Optimum), seed);

            var verdict = Verify(problem, Variants[seed % Variants.Length], yieldEvery: 2 + (seed % 5), enumerate: true);

            Assert.Equal(expected.Optimum, verdict.Value);
            Assert.Equal((expected.Classes, expected.Labelled), (verdict.Classes, (long)verdict.Labelled));
        }

        AssertOften("\ngenerator .*!", "\nlemma under ", "(?s)\nclaim enumeration .*\ngenerator .*\nc .*\nu .*\nf ");
    }

    [Fact]
    public void Hunts_under_found_groups_reach_the_optimum_and_offer_only_solutions()
    {
        foreach (var (program, problem, group) in Optimisations().Take(15))
        {
            using var watcher = new HuntWatcher(problem, program.Answer().Optimum.Value);

            new WitnessHunt(group, seed: 0).Run(new Budget(TimeSpan.FromMinutes(1), watcher.Stopping, watcher));

            Assert.Equal(program.Answer().Optimum, watcher.Values[^1]);
        }
    }

    [Fact]
    public void Estimates_under_found_groups_count_the_tree_that_the_search_builds()
    {
        var settings = new SearchSettings();
        foreach (var (program, problem, group) in Optimisations().Take(30))
        {
            var estimate = new Estimator(problem.Model, settings, CancellationToken.None).Run(TimeSpan.FromHours(1));
            Assert.Equal((0, program.Answer().Optimum), (estimate.Dives, problem.Evaluate(estimate.Best).Value));

            var instance = new SearchEngine(problem.Model, settings).Open(group.Text).ToImprove;
            var run = new InMemoryRun(problem, null);
            run.Offer(estimate.Best);
            using var search = new TreeSearch(instance, settings);
            using var dive = new Dive(instance, settings, instance.GainOf(estimate.Best) + 1);
            var nodes = search.Attempt(Subproblem.Root, default, run).Nodes;
            Assert.InRange(dive.Run(int.MaxValue, CancellationToken.None).Value.Nodes, nodes / 3.0, nodes * 3.0);
        }
    }

    private static IEnumerable<(SmallProgram, Problem, ModelGroup)> Optimisations() =>
        from seed in Enumerable.Range(1000, 1000)
        let program = PlantedPrograms.Program(seed)
        let problem = program.AsLp()
        let found = ModelGroup.Find(problem.Model, invarianceIsAssumed: false, CancellationToken.None)
        where found.IsFound && program.Answer().Optimum is not null
        select (program, problem, found);

    private void AssertSolved(Problem problem, (string Status, long? Optimum) expected, int seed)
    {
        foreach (var (i, settings) in Variants.Index())
        {
            var verdict = Verify(problem, settings, yieldEvery: 1 + ((seed + i) % 4), enumerate: false);
            var hasStatus = expected.Status.Equals($"{verdict.Status}", StringComparison.OrdinalIgnoreCase);
            Assert.True(hasStatus && expected.Optimum == verdict.Value, $"{expected}\n{texts[^1]}");
        }
    }

    private Verdict Verify(Problem problem, SearchSettings settings, int yieldEvery, bool enumerate)
    {
        var file = new InMemoryRun(problem, new StoredEngine(problem, settings), yieldEvery).Certify(enumerate);
        using var reader = new StreamReader(new GZipStream(new MemoryStream(file), CompressionMode.Decompress));
        texts.Add(reader.ReadToEnd());
        var verdict = Checker.Check(new MemoryStream(file), new CheckOptions { Workers = 1 });
        Assert.True(verdict.Certified, $"line {verdict.Line}: {verdict.Cause}\n{settings}\n{texts[^1]}");
        return verdict;
    }

    /// <summary>Guards against samples that have become too easy to test anything.</summary>
    private void AssertOften(params string[] patterns) => Assert.All(patterns, pattern =>
        Assert.InRange(texts.Count(new Regex(pattern).IsMatch), 3, int.MaxValue));

    /// <summary>Its workers know the preparation only from its stored text, as those of another host do.</summary>
    private sealed class StoredEngine(Problem problem, SearchSettings settings) : IEngine
    {
        public Preparation Prepare(Goal goal, IAttemptControl control) =>
            new SearchEngine(problem.Model, settings).Prepare(goal, control);

        public IWorker CreateWorker(byte[] lemmas) => new SearchEngine(problem.Model, settings).CreateWorker(lemmas);
    }
}
