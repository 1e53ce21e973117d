using System.Collections.Concurrent;
using Symbreak.Problems;
using Symbreak.Proofs.Oracles;
using Symbreak.Tests.Support.Drat;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

/// <summary>
/// Certificates with every kind of line, damaged at random or with an extreme number in each field in turn. The forger has a
/// DRAT proof of every formula that has one, so any wrong clause that the checker writes becomes a false claim certified.
/// </summary>
public sealed class BlackBoxFuzzTests : IDisposable
{
    /// <summary>Variables 0 to 2 are the triangle's points, 3 is y, in unary, and 4 is z, in binary. The optimum is 4.</summary>
    private static readonly Problem Mixed = Points(
        "param top = 2000\nground 3",
        "int y in -2..3\nint z in -top..top\nforall S, T in F: S = T\ny <= count(S in F)\nz <= 3 * y\nmaximize z + y");

    private const string Vipr = """
        VER 1.0
        VAR 3 F_1 F_2 F_3
        INT 3 0 1 2
        OBJ min 0
        CON 4 0
        C0 L 1 2 0 1 1 1
        C1 L 1 2 0 1 2 1
        C2 L 1 2 1 1 2 1
        goal L -2 3 0 -1 1 -1 2 -1
        RTP infeas
        SOL 0
        DER 1
        D4 L -1 0 { lin 4 0 1 1 1 2 1 3 2 } -1

        """;

    private readonly DirectoryInfo proofs = Directory.CreateTempSubdirectory("symbreak-fuzz-");

    public BlackBoxFuzzTests()
    {
        File.WriteAllText(Path.Combine(proofs.FullName, "a.drat"), "");
        File.WriteAllText(Path.Combine(proofs.FullName, "a.vipr"), Vipr);
    }

    public static TheoryData<string> Names => [.. Samples.Keys];

    /// <summary>Each with whether it is a proof as it stands.</summary>
    private static Dictionary<string, (string Text, bool Certified)> Samples { get; } = new()
    {
        ["drat"] = (OfMixed(4, "b 0;l 3 0;d a - -5;g 4 2;d a - -5;d a - -5;d a 1 -5"), true),
        ["false drat"] = (OfMixed(0, "b 0;l 3 0;d a - -1;g 4 2;d a - -1;d a - -;d a 1 -1"), false),
        ["false root"] = (OfMixed(0, "d a - -1"), false),
        ["vipr"] = (OfTriangle("b 0;v a -;v a 1"), true),
        ["false vipr"] = (Text(Triangle, new Claim(Values(0, 0, 0)), "", "tree a;b 0;v a -;v a 1"), false),
        ["word"] = (OfMixed(0, "b 0;w a 1;g 3 1;e b -;d a - -1"), false),
        ["search"] = (Text(
            Triangle, new Claim(Values(1, 0, 0), Enumeration: true), "lemma 1 2 : 2 2 0 1 1 1 2;b 0;p 1 2 3 0;x;p 0;x",
            "tree a;b 0;o;o", "piece b a 1;u 0 102;l 2 0;p 0;x;s 1 0 1 6;x", "piece t a 0;k 1 0 1 2;s 1 0;x",
            "tree e;b 0;p 1 2 3;f 0 1;g 1 1;d a - -1;d a - -1"), true),
    };

    public void Dispose() => proofs.Delete(recursive: true);

    [Theory]
    [MemberData(nameof(Names))]
    public void An_extreme_number_in_any_field_proves_nothing_false(string name)
    {
        var (text, certified) = Samples[name];
        Assert.Equal(certified, IsCertified(text));
        Assert.Contains(false, Mutations.WithExtremes(text).Select(IsCertified).ToList());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_damaged_tree_proves_nothing_false(string name)
    {
        var text = Samples[name].Text;
        var claim = text.IndexOf("\nclaim ", StringComparison.Ordinal);
        var mutants = Enumerable.Range(0, 400).Select(seed => text[..claim] + Mutations.Of(text[claim..], seed));
        Assert.Contains(false, mutants.Select(IsCertified).ToList());
    }

    [Fact]
    public void No_number_in_a_VIPR_file_proves_a_false_optimum()
    {
        foreach (var mutant in Mutations.WithExtremes(Vipr))
        {
            File.WriteAllText(Path.Combine(proofs.FullName, "a.vipr"), mutant);
            Assert.False(IsCertified(Samples["false vipr"].Text));
        }
    }

    private static string OfMixed(long value, string tree) =>
        Text(Mixed, new Claim(value == 0 ? Values(0, 0, 0, 0, 0) : Values(1, 0, 0, 1, 3)), "", $"tree a;{tree}");

    /// <summary>Fails if the checker throws, or certifies anything but the truth.</summary>
    private bool IsCertified(string text)
    {
        var verdict = Check(text, new CheckOptions { Workers = 1, ProofFolder = proofs.FullName, DratChecker = new Forger() });
        if (!verdict.Certified)
            return false;
        var optimum = verdict.Problem.Model.Variables.Length == Triangle.Model.Variables.Length ? 1 : 4;
        Assert.True(verdict is { Status: VerdictStatus.Optimal, Classes: null or 1 } && verdict.Value == optimum, text);
        return true;
    }

    /// <summary>Refutes the formula by cases if that can be done, and has the strict checker judge that proof.</summary>
    private sealed class Forger : IDratChecker
    {
        private static readonly ConcurrentDictionary<string, bool> Known = [];

        public DratRun Run(string formula, string proof, Action<string> onLine, CancellationToken cancellation)
        {
            var isRefuted = Known.GetOrAdd(File.ReadAllText(formula), _ => Refutes(formula));
            onLine(isRefuted ? "s VERIFIED" : "s NOT VERIFIED");
            return new DratRun(isRefuted ? 0 : 1, "");
        }

        private static bool Refutes(string formula)
        {
            var clauses = new ClauseSet();
            var variables = new SortedSet<int>();
            foreach (var clause in DratFiles.Clauses(formula))
            {
                clauses.Add(clause);
                variables.UnionWith(clause.Select(Math.Abs));
            }

            int[] order = [.. variables];
            List<string> lemmas = [];
            Derives([]);
            File.WriteAllLines(formula + ".drat", lemmas);
            return StrictDrat.FaultIn(formula, formula + ".drat") is null;

            bool Derives(int[] clause)
            {
                var follows = clauses.Implies(clause) || (clause.Length < order.Length
                    && Derives([.. clause, order[clause.Length]]) && Derives([.. clause, -order[clause.Length]]));
                if (!follows)
                    return false;
                clauses.Add(clause);
                lemmas.Add(string.Join(' ', clause.Append(0)));
                return true;
            }
        }
    }
}
