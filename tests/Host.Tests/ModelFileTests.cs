using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

public sealed class ModelFileTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_model_with_no_family_shows_its_variables_and_has_no_classes()
    {
        workspace.Write("bag.lp", "Minimize\n 3 tent + 2 stove\nSubject To\n tent + stove >= 1\nBinaries\n tent stove\nEnd\n");
        var result = await workspace.Answer("solve bag.lp --run r");
        Assert.Equal(("{}", """{"stove":1}"""), (result["witness"].ToJsonString(), result["numbers"].ToJsonString()));
        Assert.Contains("the minimum for bag.lp is 2", (await workspace.Run("verify r/certificate.gz")).Expect(0).Output);
        (await workspace.Run("report r --output r.html")).Expect(0);
        Assert.Contains("stove = 1", await File.ReadAllTextAsync(workspace.PathOf("r.html")));
        Assert.Contains("no family", (await workspace.Run("enumerate bag.lp")).Expect(2).Errors);
    }

    [Fact]
    public async Task An_export_is_gzipped_by_its_name_and_reads_back()
    {
        (await workspace.Run("export turan n=4 --output t.lp.gz")).Expect(0);
        Assert.Equal([0x1F, 0x8B], (await File.ReadAllBytesAsync(workspace.PathOf("t.lp.gz")))[..2]);
        Assert.Equal(3, (int)(await workspace.Answer("solve t.lp.gz"))["value"]);
        Assert.Contains("gzip", (await workspace.Run("export turan n=4 --format lp --output t.lp.xz")).Expect(2).Errors);
    }

    [Theory]
    [InlineData("rounded-sixths.lp", "--fractions", 6)]
    [InlineData("helper-continuous.lp", "--integers", 2)]
    public async Task The_flag_that_a_message_names_gives_the_answer(string name, string flag, int value)
    {
        File.Copy(Path.Combine(Repository.Root, "tests", "Solvers.Tests", "ModelFiles", "Inputs", name), workspace.PathOf(name));
        Assert.Contains(flag, (await workspace.Run($"solve {name}")).Errors);
        Assert.Equal(value, (int)(await workspace.Answer($"solve {name} {flag}"))["value"]);
    }
}
