using Symbreak.Proofs;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests.Oracles;

public class AgreementTests : OracleBench
{
    [Fact]
    public void CpSat_agrees_with_brute_force_under_every_control() =>
        Agree(new CpSatOracle(), problems: 150, enumerateEvery: 2, certified: false);

    [SkippableTheory]
    [InlineData("cadical")]
    [InlineData("kissat")]
    public void A_sat_solver_agrees_with_brute_force_under_every_control(string name)
    {
        Skip.If(Programs.Find(name) is null, $"{name} is not on PATH.");
        Agree(new SatOracle(name, keepProofs: false, Files), problems: 40, enumerateEvery: 4, certified: false);
    }

    [SkippableFact]
    public void With_drat_proofs_the_answers_are_certified()
    {
        Skip.If(Programs.Find("cadical") is null, "cadical is not on PATH.");
        Agree(new SatOracle("cadical", keepProofs: true, Files), problems: 40, enumerateEvery: 4, certified: true);
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void Scip_agrees_with_brute_force_under_every_control(bool keepProofs)
    {
        Skip.If(Programs.Find("scip") is null, "scip is not on PATH.");
        Agree(new ScipOracle(null, ScipOracle.TunedSettings, keepProofs, Files), problems: 30, enumerateEvery: 4,
            certified: keepProofs);
    }

    [Fact]
    public void The_search_agrees_with_brute_force_under_the_papers_heuristics()
    {
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var problem = RandomProblems.Generate(seed);
            var controls = RandomControls(problem, seed);
            var settings = new SearchSettings(controls.UseSymmetry)
            {
                Prescribed = new PrescribedBranch(controls.Heuristic, controls.FirstBranch),
            };
            var verdict = new InMemoryRun(problem, new SearchEngine(problem.Model, settings)).Verify(enumerate: seed % 2 == 0);
            AssertAgreesWithBruteForce(problem, verdict, seed % 2 == 0);
            Assert.True(verdict.Certified);
        }
    }

    [Theory]
    [InlineData(Heuristic.SmallestClass, false)]
    [InlineData(Heuristic.LargestClass, true)]
    [InlineData(Heuristic.Lookahead, false)]
    public void A_black_box_lists_the_graphs_on_five_points(Heuristic heuristic, bool symmetryConstraints)
    {
        var settings = new OracleSettings { Heuristic = heuristic, SymmetryConstraints = symmetryConstraints };
        var run = Run(BuiltIn("hypergraphs", 5), new Reluctant(new CpSatOracle(), depth: 100), settings);
        var verdict = run.Verify(enumerate: true);
        Assert.Equal((34, 1024, 34), (verdict.Classes, (int)verdict.Labelled, run.Outcomes.Sum(outcome => outcome.Found.Count)));
        Assert.Equal(verdict.Nodes, run.Outcomes.Sum(outcome => outcome.Nodes));
    }

    private void Agree(IOracle oracle, int problems, int enumerateEvery, bool certified)
    {
        var refutedBelowTheRoot = 0;
        foreach (var seed in Enumerable.Range(0, problems))
        {
            var problem = RandomProblems.Generate(seed);
            var enumerate = seed % enumerateEvery == 0 && BruteForce.Solve(problem).Labelled <= 40;
            var run = Run(problem, new Reluctant(oracle, depth: 1 + (seed % 3)), RandomControls(problem, seed));
            var verdict = run.Verify(enumerate, WithProofs);
            AssertAgreesWithBruteForce(problem, verdict, enumerate);
            var onWord = verdict is { Status: VerdictStatus.Feasible, Classes: null }
                ? 0
                : run.Outcomes.Count(outcome => outcome.Fragment is [(byte)'w', ..]);
            Assert.Equal((onWord, certified || onWord == 0), (verdict.TrustedLeaves, verdict.Certified));
            refutedBelowTheRoot += verdict.Leaves > 1 ? 1 : 0;
        }

        Assert.InRange(refutedBelowTheRoot, problems / 6, problems);
    }
}
