using System.Text;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Export;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Drat;
using Symbreak.Tests.Support.Planted;

namespace Symbreak.Solvers.Tests.Oracles;

/// <summary>Black boxes under groups that are not the relabellings, and with Branches beyond the first family.</summary>
public class FoundGroupTests : OracleBench
{
    internal const string Sidon = "ground 4\nfamily F\nno distinct A, B, C in F: A ^ B ^ C in F\nmaximize count(S in F)\n";

    /// <summary>The two families are not alike, so the relabellings are all there is.</summary>
    private const string TwoFamilies = """
        ground 4
        family F of S where size(S) = 1
        family G of S where size(S) = 2
        count(S in F) <= 1
        forall S in F: forall T in G: S & T != {}
        maximize count(T in G) + 2 * count(S in F)
        """;

    private static readonly OracleSettings Patient = new() { Timeout = TimeSpan.FromMinutes(5) };

    [Fact]
    public void CpSat_agrees_with_brute_force_on_programs_with_negations() => Agree(new CpSatOracle(), 120, certified: false);

    [Fact]
    public void An_optimum_under_a_found_group_is_listed_under_the_relabellings()
    {
        foreach (var seed in Enumerable.Range(0, 12))
        {
            var problem = SymmetricRules.Generate(seed);
            var enumerate = BruteForce.Solve(problem).Labelled <= 100;
            var run = Run(problem, Reluctantly(4), RandomControls(problem, seed) with { FindSymmetries = true });
            AssertAgreesWithBruteForce(problem, run.Verify(enumerate), enumerate);
        }
    }

    [Theory]
    [InlineData(Heuristic.SmallestClass, 2_000_000)]
    [InlineData(Heuristic.LargestClass, 2_000_000)]
    [InlineData(Heuristic.Lookahead, 200)]
    public void A_black_box_lists_the_classes_on_eighteen_points(Heuristic heuristic, int room)
    {
        // Two points of one part, or one of each: 136 + 17 families, after the 18 single points and the empty family.
        var problem = Problem.Parse("ground A = 17, B = 1\nfamily F of S where size(S) = 1\ncount(S in F) <= 2\n");
        var settings = Patient with { Heuristic = heuristic, MaxCopies = room, SymmetryConstraints = true };
        var verdict = Run(problem, new CpSatOracle(), settings).Verify(enumerate: true);
        Assert.Equal((null, 5, 172), (verdict.Cause, verdict.Classes, (int?)verdict.Labelled));
    }

    [SkippableFact]
    public void Drat_proofs_certify_programs_with_negations()
    {
        Skip.If(Programs.Find("cadical") is null, "cadical is not on PATH.");
        Agree(new SatOracle("cadical", keepProofs: true, Files), 40, certified: true);
    }

    [SkippableFact]
    public void Vipr_proofs_certify_programs_with_negations()
    {
        Skip.If(Programs.Find("scip") is null, "scip is not on PATH.");
        Agree(new ScipOracle(null, ScipOracle.TunedSettings, keepProofs: true, Files), 30, certified: true);
    }

    [SkippableFact]
    public void The_leaves_and_cubes_of_a_program_with_negations_hold_a_solution_exactly_when_it_does()
    {
        Skip.If(Programs.Find("cadical") is null, "cadical is not on PATH.");
        var leaves = PathOf("leaves");
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var (program, problem) = Planted(seed);
            var settings = RandomControls(problem, seed) with { MaxDepth = 3, Partition = true };
            File.WriteAllBytes(PathOf("certificate.gz"), Run(problem, Reluctantly(100), settings).Certify());
            var verdict = PartitionWriter.Write(PathOf("certificate.gz"), leaves, LeafFormat.Cnf, new CheckOptions());
            Assert.Null(Partition.Check(leaves, new CheckOptions()).Cause);
            var (status, optimum) = program.Answer();
            var isLeft = verdict.Witness is null ? status != "Infeasible" : verdict.Value != optimum;
            Assert.Equal((seed, isLeft), (seed, Directory.GetFiles(leaves, "*.cnf").Any(IsSatisfiable)));
            Assert.Equal((seed, isLeft), (seed, Directory.GetFiles(leaves, "*.icnf").Any(IsSatisfiable)));
        }

        static bool IsSatisfiable(string file) => Programs.Run("cadical", "-q", file).ExitCode == 10;
    }

    [Fact]
    public void The_search_follows_the_papers_heuristics_under_a_found_group()
    {
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var (program, problem) = Planted(seed);
            var settings = new SearchSettings { Prescribed = new PrescribedBranch((Heuristic)(seed % 2), null) };
            AssertAgrees(seed, program, new InMemoryRun(problem, new SearchEngine(problem.Model, settings)).Verify());
        }

        var sidon = Problem.Parse(Sidon);
        var first = new SearchSettings { Prescribed = new PrescribedBranch(Heuristic.SmallestClass, Subset.Of(2, 4)) };
        var run = new InMemoryRun(sidon, new SearchEngine(sidon.Model, first));
        Assert.Equal(6, run.Verify().Value);
        var lines = Encoding.UTF8.GetString(run.Outcomes[0].Fragment).Split('\n');
        Assert.Equal($"b {sidon.Model.VariableOf(Subset.Of(2, 4))}", lines.First(line => line.StartsWith('b')));
    }

    [Theory]
    [InlineData(Heuristic.SmallestClass, 140)]
    [InlineData(Heuristic.LargestClass, 1680)]
    public void The_heuristics_go_by_copies_under_the_affine_maps(Heuristic heuristic, int copies)
    {
        // Any three points are alike. A fourth completes one of the 140 planes, or does not.
        var sidon = Problem.Parse(Sidon);
        var run = Run(sidon, Reluctantly(4), Patient with { Heuristic = heuristic, FirstBranch = Subset.Of(3) });
        var banned = new List<NodeProblem>();
        var verdict = run.Verify(options: new CheckOptions { OnUnproved = (_, problem) => banned.Add(problem), Workers = 1 });
        Assert.Equal((6, Subset.Of(3)), (verdict.Value, run.Outcomes[0].Open[0].Node.Path[0].Set));
        Assert.Equal(
            [16, 120, 560, copies],
            banned.Where(problem => problem.Bans.Any()).OrderBy(problem => problem.Path.Count)
                .Select(problem => problem.CountCopies(default).Value));
    }

    [Fact]
    public void Counted_copies_are_those_that_the_checker_lists()
    {
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var model = Planted(seed).Problem.Model;
            var group = ModelGroup.Find(model, invarianceIsAssumed: false, default);
            var copies = new OracleTree(group, Patient, lists: false, invarianceIsAssumed: false).Copies;
            var taken = seed % 4;
            var orbit = new TakeOrbit(group.OnLiterals, [.. Enumerable.Range(0, taken).Select(v => 2 * v)], most: 100_000);
            var classes = orbit.Classes(Enumerable.Range(taken, model.Variables.Length - taken));
            Assert.Equal(model.Variables.Length - taken, classes.Sum(extension => extension.Variables));
            Assert.All(classes, extension => Assert.Equal(extension.Copies, copies.Count(
                Enumerable.Range(0, taken).Append(extension.Variable).Select(v => new CheckerLiteral(v, Negated: false)),
                NodeProblem.MaxCopies, default)));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Once_the_first_family_is_decided_the_second_is_branched_on(bool enumerate)
    {
        var problem = Problem.Parse(TwoFamilies);
        var run = Run(problem, Reluctantly(100), Patient with { SymmetryConstraints = true });
        var verdict = run.Verify(enumerate);
        AssertAgreesWithBruteForce(problem, verdict, enumerate);
        Assert.Null(verdict.Generators);
        var branches = run.Outcomes.Where(outcome => outcome.Fragment is [(byte)'b', ..]);
        Assert.Contains(branches, branch => branch.Open[0].Node.Path[^1].Variable is not null);
    }

    [Fact]
    public void Past_the_limit_on_copies_a_found_group_gives_way_to_ordinary_splits()
    {
        var run = Run(Problem.Parse(Sidon), Reluctantly(5), Patient with { MaxCopies = 200 });
        Assert.Equal(6, run.Verify().Value);
        Assert.Equal("bbg", string.Concat(run.Outcomes.Take(3).Select(outcome => (char)outcome.Fragment[0])));
    }

    private static Reluctant Reluctantly(int depth) => new(new CpSatOracle(), depth);

    private static (SmallProgram Program, Problem Problem) Planted(int seed)
    {
        var program = seed % 4 == 3 ? PlantedPrograms.Clauses(seed) : PlantedPrograms.Program(seed);
        return (program, seed % 4 == 3 ? program.AsCnf() : program.AsLp());
    }

    private static void AssertAgrees(int seed, SmallProgram program, Verdict verdict) =>
        Assert.Equal((seed, null, program.Answer()), (seed, verdict.Cause, (verdict.Status.ToString(), verdict.Value)));

    private void Agree(IOracle oracle, int programs, bool certified)
    {
        var withNegatedCopies = 0;
        foreach (var seed in Enumerable.Range(0, programs))
        {
            var (program, problem) = Planted(seed);
            var watcher = new Watcher(new Reluctant(oracle, depth: 2 + (seed % 4)));
            var controls = RandomControls(problem, seed) with { FindSymmetries = true };
            var options = WithProofs with { DratChecker = new StrictDrat() };
            var engine = new OracleEngine(problem, watcher, controls, Files, options.DratChecker);
            var verdict = new InMemoryRun(problem, engine).Verify(options: options);
            AssertAgrees(seed, program, verdict);
            Assert.True(verdict.Certified || !certified);
            withNegatedCopies += watcher.SawNegatedCopy ? 1 : 0;
        }

        Assert.InRange(withNegatedCopies, programs / 10, programs);
    }

    private sealed class Watcher(IOracle oracle) : IOracle
    {
        public bool SawNegatedCopy { get; private set; }

        public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation)
        {
            SawNegatedCopy |= problem.Bans.SelectMany(problem.BanRows).Any(row => row.Terms.Any(term => term.Coefficient < 0));
            return oracle.Solve(problem, timeout, cancellation);
        }
    }
}
