using System.IO.Compression;
using Symbreak.Actors;
using Symbreak.Problems.Models;
using Symbreak.Proofs;

namespace Symbreak.Host.Tests;

public sealed class FractionAndNameTests : IDisposable
{
    private const string Lubell = """
        param n = 4
        ground n
        family F
        no distinct A, B, C, D in F: A subset B & C and B | C subset D
        maximize sum(S in F: frac(1, binomial(n, size(S))))
        """;

    private const string Indexed = """
        ground 3
        int w[e] in 0..2
        int y[S, i in 1..2 where size(S) = 2] in 0..1
        int x[1..2] in 0..1
        forall e: w[e] <= 1
        forall S where size(S) = 2: y[S, 1] + y[S, 2] <= 1
        maximize sum(e: w[e]) + sum(S where size(S) = 2: y[S, 2]) + x[2] - x[1]
        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_fraction_is_exact_wherever_it_is_shown()
    {
        workspace.Write("lubell.fam", Lubell);
        Assert.Contains("n=4 is 7/3.", (await workspace.Run("solve lubell.fam --run r")).Expect(0).Output);
        foreach (var command in (string[])["status r", "verify r", "estimate lubell.fam"])
        {
            var json = await workspace.Answer(command);
            Assert.Equal((command, 7.0 / 3, "7/3"), (command, (double)json["value"], (string)json["exactValue"]));
        }

        Assert.Contains(" 7/3 ", (await workspace.Run("solve lubell.fam n=3..4")).Expect(0).Output);
        var answer = Prover.Verify(workspace.PathOf("r/certificate.gz"));
        Assert.Equal((null, new ObjectiveValue(7, 3)), (answer.Value, answer.ExactValue));
    }

    [Theory]
    [InlineData("7/3", "feasible")]
    [InlineData("701/300", "infeasible")]
    public async Task A_target_is_in_the_problem_s_own_scale(string target, string status)
    {
        workspace.Write("lubell.fam", Lubell);
        (await workspace.Run($"export lubell.fam --target {target} --output t.lp")).Expect(0);
        Assert.Contains("multiplied by 12 here", File.ReadAllText(workspace.PathOf("t.lp")));
        Assert.Equal(status, (string)(await workspace.Answer("solve t.lp"))["status"]);
    }

    [Fact]
    public async Task A_certificate_cannot_change_its_scale_or_its_relabellings()
    {
        workspace.Write("p.fam", """
            ground 4
            fixed P = {1, 3}
            family F of S where size(S) = 1
            count(S in F) <= 1
            maximize frac(count(S in F), 3)
            """);
        await workspace.Answer("enumerate p.fam --run r");
        using var reader = new StreamReader(
            new GZipStream(File.OpenRead(workspace.PathOf("r/certificate.gz")), CompressionMode.Decompress));
        var text = reader.ReadToEnd();
        Assert.Equal(2, Check(text).Classes);
        Assert.Contains("objective", Check(text.Replace("denominator 3", "denominator 2").Replace("n 1/3", "n 1/2")).Cause);
        Assert.Contains("objective", Check(text.Replace("denominator 3\n", "").Replace("n 1/3", "n 1")).Cause);
        Assert.Contains("claim", Check(text.Replace("n 1/3", "n 1")).Cause);
        Assert.Contains("does not keep", Check(text.Replace("relabelling 2 1 0 3", "relabelling 1 0 2 3")).Cause);
        Assert.Contains("relabellings", Check(text.Replace("relabelling 2 1 0 3\n", "")).Cause);
    }

    [Fact]
    public async Task Indexed_unknowns_read_as_in_the_source_and_survive_export()
    {
        workspace.Write("p.fam", Indexed);
        var numbers = (await workspace.Answer("solve p.fam --run r"))["numbers"].AsObject();
        Assert.Equal(
            ["w[1]", "w[2]", "w[3]", "y[{1,2},2]", "y[{1,3},2]", "y[{2,3},2]", "x[1]", "x[2]"], numbers.Select(pair => pair.Key));
        Assert.Contains("declares no family", (await workspace.Run("enumerate p.fam")).Expect(2).Errors);
        foreach (var format in (string[])["lp", "mps"])
        {
            (await workspace.Run($"export p.fam --output p.{format}")).Expect(0);
            Assert.Equal(7, (int)(await workspace.Answer($"solve p.{format}"))["value"]);
        }
    }

    [Fact]
    public async Task Canon_keeps_what_is_fixed()
    {
        workspace.Write("fixed.jsonl", "[[1,3]]\n");
        var json = (await workspace.Run("canon --ground 5 --fixed fixed.jsonl", "[[3,4]]\n")).Expect(0).Json;
        Assert.Equal((2, 6), ((int)json["automorphisms"], (int)json["classSize"]));
    }

    private static Verdict Check(string text)
    {
        var packed = new MemoryStream();
        using (var writer = new StreamWriter(new GZipStream(packed, CompressionLevel.Fastest)))
            writer.Write(text);
        return Checker.Check(new MemoryStream(packed.ToArray()));
    }
}
