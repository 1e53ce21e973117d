using System.Text;
using System.Text.RegularExpressions;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Vipr;
using Symbreak.Solvers.Export;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Planted;

namespace Symbreak.Solvers.Tests.Oracles;

/// <summary>The search's leaves under found groups, as stand-alone VIPR certificates.</summary>
public partial class ViprExportTests : OracleBench
{
    private const string Code = """
        ground 6
        family C
        forall distinct X, Y in C: size(X ^ Y) >= 3
        maximize count(X in C)
        """;

    private const string CapSets = """
        ground A = 3, B = 3, C = 3
        family F of S where size(S & A) = 1 and size(S & B) = 1 and size(S & C) = 1
        no distinct X, Y, Z in F: X & Y = X & Z and X & Y = Y & Z
        maximize count(S in F)
        """;

    private const string Ramsey = """
        ground 6
        family G of E where size(E) = 2
        no X where size(X) = 3: forall E subset X where size(E) = 2: E in G
        no X where size(X) = 3: forall E subset X where size(E) = 2: E not in G
        """;

    private static readonly Lazy<List<Leaf>> Leaves = new(() => [.. Export()]);

    [Fact]
    public void Each_derivation_checks_and_each_ban_is_a_copy_of_the_one_on_its_path()
    {
        Assert.All(Leaves.Value, leaf =>
        {
            var model = leaf.Tree.Model;
            var given = Given(leaf.Text);
            ViprChecker.Check(
                new MemoryStream(Encoding.UTF8.GetBytes(leaf.Text)), model.Variables, VariableNames.Of(model),
                given.Select(constraint => constraint.Row), default);
            Assert.All(given.Where(constraint => constraint.Name is ["ban", ..]), ban =>
                Assert.Contains(ban.Row, leaf.Tree.Copies.Of(BanAt(leaf, ban.Name[1])).Select(Inequality.NotAll)));
        });
        var constraints = Leaves.Value.SelectMany(leaf => Given(leaf.Text)).ToList();
        Assert.Contains(constraints, given => given.Name is ["lemma", ..]);
        Assert.Contains(constraints, given => given.Name is ["ban", _, _, _, ..]);
        Assert.Contains(
            constraints, given => given.Name is ["ban", _, _, ..] && given.Row.Terms.DistinctBy(t => t.Coefficient).Count() == 2);
    }

    [SkippableFact]
    public void Viprchk_accepts_them()
    {
        Skip.If(Programs.Find("viprchk") is null, "viprchk is not on PATH.");
        foreach (var leaf in Leaves.Value)
        {
            File.WriteAllText(PathOf("leaf.vipr"), leaf.Text);
            Assert.Contains("Successfully verified", Programs.Run("viprchk", PathOf("leaf.vipr")).Output);
        }
    }

    private static IEnumerable<Leaf> Export()
    {
        Problem[] problems =
        [
            .. new[] { FoundGroupTests.Sidon.Replace("ground 4", "ground 5"), Code, Ramsey }.Select(text => Problem.Parse(text)),
            Problem.Compile(new ProblemSource(ProblemKind.Lp, "caps.lp", ScrambledModel.Lp(Problem.Parse(CapSets).Model, 1))),
            .. Enumerable.Range(0, 12).Select(seed => PlantedPrograms.OnTorus(seed).AsLp()),
            .. Enumerable.Range(0, 40).Select(seed => PlantedPrograms.Program(seed).AsLp()),
        ];
        foreach (var (index, problem) in problems.Index())
        {
            var settings = new SearchSettings { Hunt = false, FirstTry = TimeSpan.Zero, UseLemmas = index % 4 != 2 };
            if (index % 3 == 2)
                settings = settings with { Method = Method.Learning, ConflictsPerBranch = 3 };
            var certificate = new InMemoryRun(problem, new SearchEngine(problem.Model, settings), yieldEvery: 3).Certify();
            var group = ModelGroup.Of(Checker.Check(new MemoryStream(certificate)));
            var tree = new OracleTree(group, new OracleSettings(), lists: false, invarianceIsAssumed: false);
            foreach (var write in ViprExport.Leaves(new MemoryStream(certificate), problem, default).Take(20))
            {
                using var text = new StringWriter();
                write(text);
                yield return new Leaf(tree, text.ToString());
            }
        }
    }

    private static List<(string[] Name, Inequality Row)> Given(string text) =>
    [
        .. from line in text.Split('\n').SkipWhile(line => !line.StartsWith("CON ", StringComparison.Ordinal)).Skip(1)
               .TakeWhile(line => line != "RTP infeas")
           let words = line.Split(' ')
           let numbers = Array.ConvertAll(words[2..], word => long.Parse(word, provider: null))
           select (words[0].Split('_'),
               new Inequality([.. numbers[2..].Chunk(2).Select(term => new Term((int)term[0], term[1]))], numbers[0])),
    ];

    /// <summary>From the leaf's opening comments, the literal of that entry and those of the takes above it.</summary>
    private static IEnumerable<CheckerLiteral> BanAt(Leaf leaf, string entry) =>
        from side in Side().Matches(leaf.Text).Take(int.Parse(entry, provider: null) + 1).Select(match => match.Groups)
        where side[2].Value == "take" || side[1].Value == entry
        select new CheckerLiteral(Array.IndexOf(VariableNames.Of(leaf.Tree.Model), side[3].Value), side[4].Value == "0");

    [GeneratedRegex(@"^% (\d+): (take|ban) (\S+) = (\d)$", RegexOptions.Multiline)]
    private static partial Regex Side();

    private sealed record Leaf(OracleTree Tree, string Text);
}
