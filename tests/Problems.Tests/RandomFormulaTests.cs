using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;
using Symbreak.Tests.Support;

namespace Symbreak.Problems.Tests;

public class RandomFormulaTests
{
    [Fact]
    public void Models_are_invariant() => ForSeeds(1500, problem => ModelChecks.AssertInvariant(problem.Model));

    [Fact]
    public void A_model_admits_exactly_what_the_evaluator_accepts_and_at_the_same_value() => ForSeeds(600, problem =>
    {
        var model = problem.Model;
        var theory = StatementParser.Parse(problem.Source);
        var assignments = BruteForce.Assignments(theory).ToArray();
        new Random(assignments.Length).Shuffle(assignments);
        foreach (var (families, numbers) in assignments.Take(64))
        {
            var expected = new Evaluator(theory, families, numbers).Evaluate();
            long?[] values = [.. model.Variables.Select(variable => variable.Kind switch
            {
                VariableKind.Member => families[model.Families.IndexOf(variable.Symbol)].Contains(variable.Index[0].Bits) ? 1 : 0,
                VariableKind.Number => numbers[0],
                _ => (long?)null,
            })];
            var solution = ModelChecks.Complete(model, values);
            Assert.Equal(
                expected, solution is null ? default : new Evaluation(true, model.Objective?.ValueAt(solution.Values.AsSpan())));
            if (solution is not null)
                Assert.Equal(expected, problem.Evaluate(solution));
        }
    });

    [Fact]
    public void The_generator_gives_a_useful_mixture()
    {
        var problems = Enumerable.Range(0, 100).Select(RandomProblems.Generate).ToList();
        var answers = problems.ConvertAll(BruteForce.Solve);
        Assert.InRange(answers.Count(answer => !answer.Feasible), 10, 50);
        Assert.InRange(answers.Count(answer => answer.Classes > 2), 20, 100);
        Assert.InRange(
            problems.Count(problem => problem.Model.Variables.Any(variable => variable.Kind == VariableKind.Auxiliary)), 10, 100);
    }

    [Theory]
    [InlineData("antichains", 3, 10, 20)]
    [InlineData("maximal-intersecting", 4, 3, 12)]
    public void Brute_force_reproduces_known_counts(string name, int size, long classes, long labelled)
    {
        var answer = BruteForce.Solve(Problem.Load(name, new Dictionary<string, long> { ["n"] = size }));
        Assert.Equal((classes, labelled), (answer.Classes, answer.Labelled));
    }

    internal static void ForSeeds(int count, Action<Problem> check)
    {
        for (var seed = 0; seed < count; seed++)
        {
            if (Record.Exception(() => check(RandomProblems.Generate(seed))) is { } error)
                Assert.Fail($"{RandomProblems.Text(seed)}\n{error}");
        }
    }
}
