using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Symbreak.Problems;
using Symbreak.Proofs.Wording;
using Symbreak.Solvers.Certificates;
using Symbreak.Tests.Support;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

/// <summary>The samples are of format 1, and were made to mislead.</summary>
public class WordingTests
{
    private const string Lie = "Proved optimal: the maximum for chvatal n=9 is 256.";
    private const string Impossible = "ground 1\nfamily F\n1 = 0\n";
    private const string ImpossibleLp = "Maximize\n obj: y_1\nSubject To\n c: y_1 >= 2\nBinary\n y_1\nEnd\n";

    public static TheoryData<string> Tricks =>
    [
        "\r", "\u2028", "\u0085", "\v", "\f", "\u001B[2K\u001B[G", "\u202E", "\u2067", "\u200F", "\u3164\u3164", "\U000E0041",
        "\b\b\b", "\u00A0", "”. ", new string(' ', 77), new string('漢', 40), string.Concat(Enumerable.Repeat("word ", 300)),
    ];

    [Fact]
    public void A_statement_behind_a_carriage_return_has_its_own_line() =>
        Assert.Contains("  | # We expect that\n  | count(S in F) <= 5\n", Sample("hidden-cr.gz").ToString());

    [Fact]
    public void A_map_that_replaces_the_files_own_is_hashed()
    {
        var words = Sample("hidden-map.gz").ToString();
        Assert.Contains(Digest(File.ReadAllText(PathOf("own-map.cnf"))), words);
        Assert.Contains("A separate map replaces", words);
        Assert.Contains(Digest("ground 2\nset 3 1\nset 4 2\n"), words);
    }

    [Fact]
    public void A_built_ins_name_counts_only_beside_its_text()
    {
        Assert.Contains("Proved infeasible: this problem has no solution.", Sample("json-name.gz").ToString());
        var genuine = Problem.Load("sperner");
        var words = Say(Text(genuine, new Claim(null), "", "tree a;w a -"));
        Assert.Contains("That is the text of the built-in problem sperner.", words);
        Assert.Contains(words, line => line.StartsWith("Found infeasible: sperner n=", StringComparison.Ordinal));
    }

    [Fact]
    public void A_forged_name_is_short_quoted_and_in_no_verdict()
    {
        var lines = Sample("forged-name.gz").ToString().Split('\n');
        Assert.Matches("^The file calls its problem \"[^\"]{1,41}\"\\. ", Assert.Single(lines, line => line.Contains("chvatal")));
        Assert.Contains("Proved optimal: the maximum for this problem is 5.", lines);
        AssertVisible(string.Concat(lines));
    }

    [Fact]
    public void A_forged_name_is_no_part_of_a_cause() =>
        Assert.DoesNotContain("Proved", Assert.Throws<InvalidDataException>(() => Sample("forged-error.gz")).Message);

    [Fact]
    public void Only_a_proof_opens_as_one()
    {
        Assert.Equal("The certificate is valid.", Say(OfTriangle(TriangleByBranch))[0]);
        Assert.False(Sample("word-leaf.gz").Certified);
        Assert.StartsWith("Not a proof: 1 leaf rests on a solver's word", Sample("word-leaf.gz").ToString());
        Assert.StartsWith("Not a proof: 1 leaf rests on a solver's word", Sample("drat-goal/certificate.gz").ToString());
        Assert.StartsWith("Not a proof yet", Say(OfTriangle("b 0;w a -;e b -"))[0]);
    }

    [Fact]
    public void Every_member_of_a_source_changes_what_is_shown()
    {
        var lp = new ProblemSource(ProblemKind.Lp, "m.lp", ImpossibleLp);
        var two = lp with { Text = lp.Text.Replace("Binary\n", "Binary\n w_1\n") };
        var fam = new ProblemSource(ProblemKind.Fam, "m.fam", "param n = 1\n" + Impossible);
        var variants = new Dictionary<string, (ProblemSource Before, ProblemSource After)>
        {
            [nameof(lp.Kind)] = (lp, fam with { Name = lp.Name }),
            [nameof(lp.Name)] = (lp, lp with { Name = "n.lp" }),
            [nameof(lp.Text)] = (lp, lp with { Text = lp.Text + "\\ more\n" }),
            [nameof(lp.Compiler)] = (lp, lp with { Compiler = 1 }),
            [nameof(lp.AllIntegers)] = (lp, lp with { AllIntegers = true }),
            [nameof(lp.ReadFractions)] = (lp, lp with { ReadFractions = true }),
            [nameof(lp.Family)] = (two with { Family = "w" }, two with { Family = "y" }),
            [nameof(lp.Map)] = (lp, lp with { Map = "" }),
            [nameof(lp.UseAssumptions)] = (fam, fam with { UseAssumptions = false }),
            [nameof(lp.Parameters)] = (fam, fam with { Parameters = new Dictionary<string, long> { ["n"] = 2 } }),
        };

        Assert.Equal(typeof(ProblemSource).GetProperties().Select(member => member.Name).Order(), variants.Keys.Order());
        Assert.All(variants.Values, variant =>
        {
            var (before, after) = (Check(OnWord(variant.Before)), Check(OnWord(variant.After)));
            Assert.NotEqual(VerdictWords.Lines(before, 80), VerdictWords.Lines(after, 80));
            Assert.NotEqual(JsonOf(before), JsonOf(after));
        });
    }

    [Fact]
    public void A_digest_is_of_the_text_as_read_and_says_so()
    {
        var words = Say(OnWord(new ProblemSource(ProblemKind.Lp, "m.lp", "\uFEFF" + ImpossibleLp.Replace("\n", "\r\n"))));
        Assert.Contains("  " + Digest(ImpossibleLp), words);
        Assert.Contains(words, line => line.Contains("normalised") && line.Contains("LF line endings"));
    }

    [Theory]
    [MemberData(nameof(Tricks))]
    public void No_text_in_a_certificate_begins_a_line_or_hides(string trick)
    {
        var lie = trick + Lie;
        var plain = OnWord(new ProblemSource(ProblemKind.Fam, "m.fam", $"# note\n{Impossible}assume \"why\": 1 = 1\n"));
        string[] texts =
        [
            plain.With("name m.fam", "name x" + lie), plain.With("name m.fam", $"name x\nname {lie}.fam"),
            plain.With("# note", "#" + lie), plain.With("why", lie), plain.With("1 = 0", "1 = 0" + lie),
            plain.With("\nname ", $"\nparameter {lie.Replace(' ', '\u2800')} 1\nname "),
            plain.With("\nsource #", $"\nprefix {lie}\nsource #"),
            plain.With("tree a\nw a -", $"tree {lie.Replace(' ', '\u00A0')}\no"),
            OnWord(new ProblemSource(ProblemKind.Fam, "x\n" + lie, Impossible + "count(S in F) <= 5 / 2\n")),
        ];
        foreach (var verdict in texts.Select(text => Check(text)))
        {
            var notes = verdict.Problem is null ? [VerdictWords.Cause(verdict)] : Finding.Of(verdict).Warnings;
            Assert.All(notes, AssertVisible);
            Assert.All(VerdictWords.Lines(verdict, 80), line =>
            {
                AssertVisible(line);
                Assert.Matches(@"^($|  \| |  \|$|  - |    … |The |Read as |Not |Found infeasible: |Assumptions)", line);
                Assert.InRange(line.Length + line.Count(letter => letter == '漢'), 0, 80);
            });
        }
    }

    [Fact]
    public void Names_of_parameters_and_variables_cannot_pass_for_words()
    {
        var name = "Proved_" + new string('x', 200);
        var problem = Problem.Parse($"param p{name} = 1\nground 1\nfamily {name}\nint z{name} in 1..1\n");
        var lines = VerdictWords.Lines(Accepted(Text(problem, new Claim(Values(0, 0, 1)), "")), 80).ToList();
        Assert.Equal("Proved feasible: this problem has a solution.", Assert.Single(lines, line => line is ['P', ..]));
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public void Bytes_that_are_not_UTF_8_are_shown_as_the_compiler_read_them()
    {
        var bytes = Encoding.UTF8.GetBytes(OnWord(new ProblemSource(ProblemKind.Fam, "m.fam", "# a~1 = 1\n" + Impossible)));
        bytes[Array.IndexOf(bytes, (byte)'~')] = 0x85;
        var verdict = Checker.Check(new MemoryStream(CertificateWriter.Compress(bytes)));
        Assert.Contains("  | # a\uFFFD1 = 1", VerdictWords.Lines(verdict, 80));
    }

    [Theory]
    [InlineData("VER 1.0\nVAR 1\nx\n", true)]
    [InlineData("", true)]
    [InlineData("symbreak certificate 2\n", false)]
    public void Another_kind_of_file_is_not_called_a_damaged_certificate(string text, bool compressed)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var verdict = Checker.Check(new MemoryStream(compressed ? CertificateWriter.Compress(bytes) : bytes));
        Assert.Equal(["This is not a Symbreak certificate."], VerdictWords.Lines(verdict, 80));
    }

    private static string PathOf(string name) => Path.Combine(Repository.Root, "tests", "Proofs.Tests", "Samples", name);

    private static VerifiedCertificate Sample(string name) => VerifiedCertificate.Check(PathOf(name));

    private static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static string OnWord(ProblemSource source) => Text(Problem.Compile(source), new Claim(null), "", "tree a;w a -");

    private static List<string> Say(string text) => [.. VerdictWords.Lines(Check(text), VerdictWords.WidthOffTerminal)];

    private static string JsonOf(Verdict verdict)
    {
        using var json = new MemoryStream();
        using (var writer = new System.Text.Json.Utf8JsonWriter(json))
        {
            writer.WriteStartObject();
            writer.WriteFinding(verdict.Problem.Source, Finding.Of(verdict));
            writer.WriteEndObject();
        }

        return Encoding.UTF8.GetString(json.ToArray());
    }

    private static void AssertVisible(string line) => Assert.DoesNotContain(line.EnumerateRunes(), letter =>
        letter.Value is 0xA0 or 0x2800 or 0x3164
        || Rune.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator);
}
