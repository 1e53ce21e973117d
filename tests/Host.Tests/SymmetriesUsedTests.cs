using System.Numerics;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Tests;

public sealed class SymmetriesUsedTests : IDisposable
{
    private const string Sidon =
        "param n = 4\nground n\nfamily F\nno distinct A, B, C in F: A ^ B ^ C in F\nmaximize count(S in F)\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("1", 1, "none used")]
    [InlineData("5040", 5040, "5,040, all of them relabellings")]
    [InlineData("1290157424640", 720, "1.3·10¹², of which 720 are relabellings")]
    [InlineData("9960000000", 1, "1.0·10¹⁰, found in the model")]
    [InlineData("48", null, "48, found in the model")]
    public void A_group_is_worded_by_what_it_holds(string order, int? relabellings, string words) =>
        Assert.Equal($"Symmetries: {words}.", new GroupSize(BigInteger.Parse(order, provider: null), relabellings).Sentence());

    [Theory]
    [InlineData("", "322560")]
    [InlineData(" --no-symmetry", "1")]
    public async Task Every_command_gives_the_same_order(string flag, string order)
    {
        workspace.Write("sidon.fam", Sidon);
        string[] commands = [$"solve sidon.fam --run r{flag}", "status r", "verify r", $"estimate sidon.fam{flag}"];
        foreach (var command in commands)
            Assert.Equal((command, order), (command, (string)(await workspace.Answer(command))["groupOrder"]));
        var partition = await workspace.Answer($"partition sidon.fam --max-depth 2 --timeout 0.001 --output p{flag}");
        Assert.Equal(order, (string)partition["groupOrder"]);
        (await workspace.Run("report r")).Expect(0);
        Assert.Contains("<p>Symmetries: ", await File.ReadAllTextAsync(workspace.PathOf("r/report.html")));
    }
}
