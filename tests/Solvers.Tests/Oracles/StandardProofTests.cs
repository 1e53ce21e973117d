using System.Text;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Vipr;
using Symbreak.Solvers.Export;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests.Oracles;

public class StandardProofTests : OracleBench
{
    private static readonly OracleSettings Patient = new() { Timeout = TimeSpan.FromMinutes(5), Heuristic = Heuristic.Lookahead };

    [SkippableFact]
    public void Scips_certificates_pass_both_checkers_and_may_not_be_swapped()
    {
        Skip.If(Programs.Find("scip") is null || Programs.Find("viprchk") is null, "scip or viprchk is not on PATH.");
        var oracle = new ScipOracle(null, ScipOracle.TunedSettings, keepProofs: true, Files);
        oracle.RequireExactMode();
        var certificate = Run(BuiltIn("chvatal-ilp", 5), new Reluctant(oracle, depth: 2), Patient).Certify();
        Assert.All(Directory.GetFiles(WithProofs.ProofFolder), AssertViprchkAccepts);
        AssertCertifiedUntilSwapped(certificate, "not about this node's problem");
    }

    [SkippableFact]
    public void Drat_proofs_may_not_be_swapped()
    {
        Skip.If(Programs.Find("cadical") is null, "cadical is not on PATH.");
        var oracle = new Reluctant(new SatOracle("cadical", keepProofs: true, Files), depth: 1);
        AssertCertifiedUntilSwapped(Run(BuiltIn("chvatal-sat", 5), oracle, Patient).Certify(), "drat-trim does not accept");
    }

    [Fact]
    public void Exported_leaves_are_valid_vipr()
    {
        var leaves = Exported().ToList();
        Assert.All(leaves, leaf =>
        {
            // With every given constraint made a row of the problem, what is left to check is the derivation.
            var given = leaf.Text.Split('\n').SkipWhile(line => !line.StartsWith("CON ", StringComparison.Ordinal)).Skip(1)
                .TakeWhile(line => line != "RTP infeas")
                .Select(line => line.Split(' ')[2..].Select(word => long.Parse(word, provider: null)).ToArray())
                .Select(numbers =>
                    new Inequality([.. numbers[2..].Chunk(2).Select(term => new Term((int)term[0], term[1]))], numbers[0]));
            ViprChecker.Check(new MemoryStream(Encoding.UTF8.GetBytes(leaf.Text)), leaf.Model.Variables,
                VariableNames.Of(leaf.Model), given, default);
        });
        Assert.All(["\nban_", "\ntake_", "\nsplit_", "\ngoal ", "{ uns "],
            part => Assert.Contains(leaves, leaf => leaf.Text.Contains(part, StringComparison.Ordinal)));
    }

    [SkippableFact]
    public void Viprchk_accepts_exported_leaves()
    {
        Skip.If(Programs.Find("viprchk") is null, "viprchk is not on PATH.");
        foreach (var (_, text) in Exported())
        {
            File.WriteAllText(PathOf("leaf.vipr"), text);
            AssertViprchkAccepts(PathOf("leaf.vipr"));
        }
    }

    private static IEnumerable<(Model Model, string Text)> Exported()
    {
        Problem[] problems = [BuiltIn("chvatal", 7), BuiltIn("turan", 7), BuiltIn("sunflower-free", 5), .. Enumerable.Range(0, 40)
            .Select(RandomProblems.Generate)];
        foreach (var (index, problem) in problems.Index().Where(entry => entry.Item.Model.Variables.Length > 0))
        {
            var engine = new SearchEngine(problem.Model, new SearchSettings(UseSymmetry: index % 4 != 1) { Hunt = false });
            var certificate = new InMemoryRun(problem, engine, yieldEvery: 20).Certify(enumerate: index > 2);
            foreach (var write in ViprExport.Leaves(new MemoryStream(certificate), problem, default).Take(15))
            {
                using var text = new StringWriter();
                write(text);
                yield return (problem.Model, text.ToString());
            }
        }
    }

    private static void AssertViprchkAccepts(string path) =>
        Assert.Contains("Successfully verified", Programs.Run("viprchk", path).Output);

    private void AssertCertifiedUntilSwapped(byte[] certificate, string cause)
    {
        var verdict = Checker.Check(new MemoryStream(certificate), WithProofs);
        Assert.True(verdict.Certified, verdict.Cause);
        var proofs = Directory.GetFiles(WithProofs.ProofFolder).Order(StringComparer.Ordinal).ToList();
        File.Move(proofs[0], PathOf("aside"));
        Assert.Contains("proof is missing", Checker.Check(new MemoryStream(certificate), WithProofs).Cause);
        File.Move(proofs[^1], proofs[0]);
        File.Move(PathOf("aside"), proofs[^1]);
        Assert.Contains(cause, Checker.Check(new MemoryStream(certificate), WithProofs).Cause);
    }
}
