using Symbreak.Isomorphism;

namespace Symbreak.Problems.Tests;

public class WideModelFileTests
{
    private static readonly Subset[] Edges =
        [.. from b in Enumerable.Range(1, 64) from a in Enumerable.Range(1, b - 1) select Subset.Of(a, b)];

    [Theory]
    [InlineData("elements")]
    [InlineData("mask")]
    [InlineData("indicator")]
    public void An_LP_names_sets_of_64_points(string spelling)
    {
        var names = Array.ConvertAll(Edges, edge => spelling switch
        {
            "elements" => $"y_{string.Join('_', edge.Elements)}",
            "mask" => $"y_{edge.Mask}",
            _ => $"y_{string.Concat(Enumerable.Range(0, 64).Select(point => (edge.Mask >> point) & 1))}",
        });
        var sum = string.Join("\n + ", names);
        var text = $"Maximize\n {sum}\nSubject To\n {sum} <= 5\nBinary\n {string.Join("\n ", names)}\nEnd\n";

        AssertIsAboutEdges(Problem.Compile(new ProblemSource(ProblemKind.Lp, "wide.lp", text)));
    }

    [Fact]
    public void A_map_names_sets_of_64_points()
    {
        var text = $"p cnf {Edges.Length} 1\n{string.Join(' ', Enumerable.Range(1, Edges.Length))} 0\n";
        var map = "ground 64\n" + string.Concat(Edges.Select((edge, i) => $"set {i + 1} {string.Join(' ', edge.Elements)}\n"));

        AssertIsAboutEdges(Problem.Compile(new ProblemSource(ProblemKind.Cnf, "wide.cnf", text) { Map = map }));
    }

    private static void AssertIsAboutEdges(Problem problem)
    {
        Assert.Empty(problem.Warnings);
        Assert.Equal(64, Assert.Single(problem.Model.Ground.Parts).Size);
        Assert.Equal(Enumerable.Range(0, Edges.Length), Edges.Select(problem.Model.VariableOf));
    }
}
