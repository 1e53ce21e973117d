using Symbreak.Problems.Models;
using Symbreak.Tests.Support;

namespace Symbreak.Problems.Tests;

/// <summary>Statements typed as papers have them give the known answers.</summary>
public class DraftTests
{
    [Theory]
    [InlineData("ap3", "n", 9, 5)]
    [InlineData("golomb", "n", 7, 4)]
    [InlineData("girth5", "n", 5, 5)]
    [InlineData("acute", "n", 3, 4)]
    [InlineData("metric", "n", 3, 3)]
    [InlineData("diffbasis", "n", 7, 3)]
    [InlineData("subsetsums", "N", 4, 3)]
    [InlineData("erdos13", "n", 4, 2)]
    [InlineData("oddtown", "n", 3, 3)]
    [InlineData("pyber", "n", 4, 9)]
    [InlineData("laminar", "n", 3, 5)]
    [InlineData("separating", "n", 3, 3)]
    [InlineData("kruskal", "n", 5, 8)]
    [InlineData("weaksep", "n", 5, 7)]
    public void A_draft_has_its_optimum(string name, string parameter, long value, long optimum)
    {
        var problem = Load(name, parameter, value);
        var values = Solutions(problem).Select(evaluation => evaluation.Value.Value).ToList();
        Assert.Equal(optimum, problem.Model.Objective.Maximize ? values.Max() : values.Min());
    }

    [Theory]
    [InlineData("sumfree", "n", 6, 24)]
    [InlineData("topologies", "n", 3, 29)]
    [InlineData("matroids", "n", 3, 16)]
    [InlineData("sauer", "m", 3, 0)]
    [InlineData("marica", "n", 3, 0)]
    [InlineData("sts", "n", 3, 1)]
    [InlineData("sts", "n", 5, 0)]
    public void A_draft_has_its_number_of_solutions(string name, string parameter, long value, int count) =>
        Assert.Equal(count, Solutions(Load(name, parameter, value)).Count());

    [Fact]
    public void An_unknown_set_can_be_maximal()
    {
        // The maximal sum-free subsets of 1..5 are {1, 4}, {2, 3}, {2, 5}, {1, 3, 5} and {3, 4, 5}.
        var problem = Problem.Parse("ground 5\nset A\nmaximal A: no x, y in A: x + y in A");
        Assert.Equal(5, Solutions(problem).Count());
        Assert.Contains("labelled", Assert.Single(problem.Warnings));
    }

    private static Problem Load(string name, string parameter, long value) =>
        Problem.Load(
            Path.Combine(Repository.Root, "tests", "Problems.Tests", "Samples", "Drafts", $"{name}.fam"),
            new Dictionary<string, long> { [parameter] = value });

    /// <summary>Tries all values of the declared unknowns, which are 0 or 1, on the source and on the rows.</summary>
    private static IEnumerable<Evaluation> Solutions(Problem problem)
    {
        var model = problem.Model;
        var declared = model.Variables.Count(variable => variable.Kind is VariableKind.Member or VariableKind.Number);
        var isBinary = model.Variables.All(variable => variable is { Lower: >= 0, Upper: <= 1 });
        for (var choice = 0; choice < 1 << declared; choice++)
        {
            long?[] values = [.. model.Variables.Select((_, v) => v < declared ? (choice >> v) & 1 : (long?)null)];
            var evaluation = problem.Evaluate(new Solution([.. values.Select(value => value ?? 0)]));
            if (isBinary)
                Assert.Equal(evaluation.Satisfied, ModelChecks.Complete(model, values) is not null);
            if (evaluation.Satisfied)
                yield return evaluation;
        }
    }
}
