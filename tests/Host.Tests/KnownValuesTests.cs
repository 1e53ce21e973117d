using System.Text.Json.Nodes;

namespace Symbreak.Host.Tests;

/// <summary>Published answers, through the whole product. The slower ones are in the benchmark.</summary>
public sealed class KnownValuesTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("chvatal n=5..7")] // Eifler, Gleixner and Pulaj
    [InlineData("chvatal n=5..7 --no-assumptions")]
    [InlineData("chvatal n=8")] // Looney et al.
    [InlineData("chvatal-sat n=5..7")]
    [InlineData("frankl n=4..8")] // Vučković and Živković
    public async Task Conjectures_have_no_counterexample(string problem) =>
        Assert.All(await Results("solve " + problem), result => Assert.Equal("infeasible", (string)result["status"]));

    [Theory]
    [InlineData("chvatal-ilp n=6..7", 0, 0)]
    [InlineData("sperner n=4..8", 6, 10, 20, 35, 70)] // Sperner's theorem
    [InlineData("ekr n=7 k=3 t=1", 15)] // Erdős, Ko and Rado
    [InlineData("ekr n=9 k=4 t=1", 56)]
    [InlineData("ekr n=8 k=4 t=2", 17)] // OEIS A387635
    [InlineData("hilton-milner n=7..8 k=3", 13, 16)] // Hilton and Milner's formula
    [InlineData("matching n=5..6", 26, 52)] // Kleitman's formula
    [InlineData("turan n=5..9", 7, 14, 23, 36, 54)] // OEIS A140462
    [InlineData("covering n=7 k=3 t=2", 7)] // OEIS A066010, A011980
    [InlineData("covering n=10 k=3 t=2", 17)]
    [InlineData("covering n=9 k=4 t=3", 25)]
    [InlineData("covering n=9 k=5 t=4", 30)]
    [InlineData("packing n=9..10 k=3 t=2", 12, 13)] // OEIS A001839
    [InlineData("packing n=8..10 k=4 t=3", 14, 18, 30)] // OEIS A001843
    [InlineData("c4-free n=6..11", 7, 9, 11, 13, 16, 18)] // OEIS A006855
    [InlineData("sunflower-free n=3..6", 5, 8, 12, 19)] // Exhaustive search to 5; SCIP and CP-SAT for 6
    [InlineData("union-free n=3..6", 4, 7, 13, 24)] // OEIS A347025
    [InlineData("diameter n=6..7 d=5", 26, 36)] // Wagner, arXiv 1903.05495
    [InlineData("diversity n=7", 23)]
    [InlineData("two-part m=5 k=2", 35)]
    public async Task Optima_are_the_published_ones(string problem, params int[] values)
    {
        var results = await Results("solve " + problem);

        Assert.All(results, result => Assert.Equal("optimal", (string)result["status"]));
        Assert.Equal(values, results.Select(result => (int)result["value"]));
    }

    [Theory]
    [InlineData("antichains n=3..6", new[] { 10, 30, 210, 16353 }, new[] { 20, 168, 7581, 7828354 })] // OEIS A003182, A000372
    [InlineData("maximal-intersecting n=4..7", new[] { 3, 7, 30, 716 }, new[] { 12, 81, 2646, 1422564 })] // OEIS A008840, A001206
    [InlineData("union-closed n=3..5", new[] { 14, 165, 14480 }, null)] // OEIS A108798
    [InlineData(
        "hypergraphs k=2 n=5..8", new[] { 34, 156, 1044, 12346 }, new[] { 1 << 10, 1 << 15, 1 << 21, 1 << 28 })] // OEIS A000088
    [InlineData("turan n=7..8", new[] { 4, 6 }, null)] // OEIS A066701
    [InlineData("covering n=8 k=3 t=2", new[] { 5 }, null)]
    [InlineData("covering n=9 k=4 t=3", new[] { 77 }, null)]
    [InlineData("c4-free n=8..10", new[] { 5, 10, 2 }, null)] // OEIS A335820
    public async Task Class_counts_are_the_published_ones(string problem, int[] classes, int[] labelled)
    {
        var results = await Results("enumerate " + problem);

        Assert.Equal(classes, results.Select(result => (int)result["classes"]));
        if (labelled is not null)
            Assert.Equal(labelled, results.Select(result => (int)result["labelled"]));
    }

    private async Task<JsonNode[]> Results(string words)
    {
        var answer = await workspace.Answer(words);
        JsonNode[] results = words.Contains("..", StringComparison.Ordinal) ? [.. answer["results"].AsArray()] : [answer];
        Assert.NotEmpty(results);
        Assert.All(results, result => Assert.True((bool)result["certified"]));
        return results;
    }
}
