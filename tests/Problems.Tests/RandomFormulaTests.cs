using System.Text;
using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Formulas;

namespace Symbreak.Problems.Tests;

public class RandomFormulaTests
{
    [Fact]
    public void Models_are_invariant() => ForSeeds(1500, problem => ModelChecks.AssertInvariant(problem.Model));

    [Fact]
    public void The_model_and_the_evaluator_accept_what_the_tests_own_tree_does_and_at_the_same_value() =>
        ForSeeds(1500, (seed, problem) =>
        {
            var model = problem.Model;
            var tree = RandomProblems.Tree(seed);
            var assignments = tree.Assignments().ToArray();
            Assert.Equal(
                tree.Families.SelectMany(family => assignments[^1].Families[family.Name].Select(set => (family.Name, set))),
                model.Variables.Where(v => v.Kind == VariableKind.Member).Select(v => (v.Symbol, (ulong)v.Index[0].Bits)));

            // Few random assignments are solutions, so some are looked for.
            new Random(seed).Shuffle(assignments);
            var results = tree.Evaluate(assignments.Take(256)).ToList();
            foreach (var (assignment, satisfied, value) in results.Take(32).Union(results.Where(r => r.Satisfied).Take(16)))
            {
                var expected = new Evaluation(satisfied, value);
                long?[] values = [.. model.Variables.Select(variable => ValueOf(variable, assignment))];
                Assert.Equal(expected, problem.Evaluate(new Solution([.. values.Select(known => known ?? 0)])));
                var solution = ModelChecks.Complete(model, values);
                Assert.Equal(satisfied, solution is not null);
                Assert.Equal(value, solution is null ? null : model.Objective?.ValueAt(solution.Values.AsSpan()));
            }
        });

    [Fact]
    public void The_generator_writes_every_keyword_and_sign()
    {
        var written = Enumerable.Range(0, 300)
            .SelectMany(seed => new Lexer(new SourceText("random", RandomProblems.Text(seed))).ReadAll())
            .Select(token => token.Text);
        var signs = Enumerable.Range(0, char.MaxValue).Where(Rune.IsValid).Select(code => Signs.PlainSpelling(new Rune(code)));
        var symbols = signs.OfType<string>().SelectMany(spelling => spelling.Split(' '));

        // The parser rewrites these, and this generator writes the core alone.
        var rewritten = "! [ ] … ℘ ⋃ ⋂ ⊊ ⊋ ∋ ≡ superset".Split(' ');
        Assert.Empty(symbols.Except(rewritten).Concat(Lexer.Keywords).Concat(["floor", "ceil", ".."]).Except(written));
    }

    [Fact]
    public void The_generator_gives_a_useful_mixture()
    {
        var problems = Enumerable.Range(0, 100).Select(RandomProblems.Generate).ToList();
        var answers = Enumerable.Range(0, 100).Select(RandomProblems.Answer).ToList();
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

    internal static void ForSeeds(int count, Action<Problem> check) => ForSeeds(count, (_, problem) => check(problem));

    private static long? ValueOf(Variable variable, Assignment assignment) => variable.Kind switch
    {
        VariableKind.Member => assignment.Families[variable.Symbol].Contains(variable.Index[0].Bits) ? 1 : 0,
        VariableKind.Number => assignment.Numbers[variable.Symbol],
        _ => null,
    };

    private static void ForSeeds(int count, Action<int, Problem> check)
    {
        for (var seed = 0; seed < count; seed++)
        {
            if (Record.Exception(() => check(seed, RandomProblems.Generate(seed))) is { } error)
                Assert.Fail($"{RandomProblems.Text(seed)}\n{error}");
        }
    }
}
