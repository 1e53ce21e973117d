namespace Symbreak.Host.Tests;

public sealed class EstimateTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task An_easy_problem_is_settled_outright()
    {
        var estimate = await workspace.Answer("estimate turan n=6 --workers 3");

        Assert.Equal((0, 14), ((int)estimate["dives"], (int)estimate["value"]));
        Assert.Equal((double)estimate["nodes"]["low"], (double)estimate["nodes"]["high"]);
        Assert.False(Directory.Exists(workspace.PathOf("symbreak-runs")));
    }

    [Fact]
    public async Task Too_little_time_gives_no_figure()
    {
        var ending = (await workspace.Run("estimate chvatal n=9 --time-limit 0.01 --json")).Expect(3);

        Assert.Null(ending.Json["nodes"]);
        Assert.Contains("--time-limit", ending.Errors, StringComparison.Ordinal);
    }
}
