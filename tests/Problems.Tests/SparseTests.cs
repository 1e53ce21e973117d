using Symbreak.Isomorphism;
using Symbreak.Problems.Grounding;
using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;
using Symbreak.Tests.Support;

namespace Symbreak.Problems.Tests;

/// <summary>The walks that visit only the sets which can matter: against those that visit all, and on up to 64 points.</summary>
public class SparseTests
{
    private const string Pairs = "family F of S where size(S) = 2\n";

    public static TheoryData<string> Statements =>
    [
        "forall X where size(X) = 3: exists E subset X where size(E) = 2: E not in F",
        "forall X: size(X) = 3 implies count(E in F where E subset X) <= 2",
        "forall X: (size(X) = 1 implies count(E in F where X subset E) <= 3) and (size(X) = n - 1 implies all \\ X not in F)",
        "forall X subset A, Y subset B where size(X) = 1 and size(Y) = size(X): X | Y not in F",
        "forall S in F: exists T where S subset T and size(T) <= 3: T \\ S != {} and count(E in F where E subset T) = 1",
        "forall X, Y where X subset Y and size(Y) = 2: X in F implies Y in F",
        "forall X, Y where size(X) < size(Y) <= 2 and size(X | Y) <= 2: X ^ Y not in F or X = {}",
        "forall X: forall Y where X subset Y and size(Y) = 2 and size(X & A) = 1: Y not in F",
        "forall X where size(X) = n / (n - 1) + 1 and size(X & B) = 2: X not in F",
        "forall X where size(X) >= n - 2 or size(X) = 1: all \\ X not in F or X & A = {}",
        "forall X where count(e in X) = 2: X in F implies size(X & A) = 1",
        "forall X where 2 * size(X & A) + size(X & B) = 2: X not in F",
        "forall e, X where e in X and size(X) = 2: X in F implies e in A",
        "exists X: (size(X) = 2 and X in F) or (size(X) = n - 2 and all \\ X in F)",
        "count(X where X in F or all \\ X in F) <= 4",
        "count(X, Y where X in F and size(X ^ Y) = 1 and size(Y) = 1) <= 4",
        "forall S, T in F where size(S & T) = 1: S ^ T not in F",
    ];

    [Fact]
    public void Random_problems_have_the_same_model_either_way() =>
        RandomFormulaTests.ForSeeds(1500, problem => AssertSameModel(problem, fewPoints: 0));

    [Fact]
    public void Random_problems_have_the_same_value_either_way()
    {
        for (var seed = 0; seed < 1000; seed++)
        {
            var tree = RandomProblems.Tree(seed);
            var parsed = StatementParser.Parse(RandomProblems.Generate(seed).Source);
            var assignments = tree.Assignments().ToArray();
            new Random(seed).Shuffle(assignments);
            var results = tree.Evaluate(assignments.Take(64)).ToList();
            foreach (var (assignment, satisfied, value) in results.Take(6).Union(results.Where(r => r.Satisfied).Take(4)))
            {
                var evaluator = new Evaluator(
                    parsed,
                    [.. tree.Families.Select(family => new SortedSet<ulong>(assignment.Families[family.Name]))],
                    [.. parsed.Numbers.Select(number => assignment.Numbers[number.Name.Text])])
                {
                    FewPoints = 0,
                };
                Assert.Equal((seed, new Evaluation(satisfied, value)), (seed, evaluator.Evaluate()));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Statements))]
    public void Sparse_statements_have_the_same_model_either_way(string statement) =>
        AssertSameModel(OnPairs(9, statement), fewPoints: 6);

    [Theory]
    [MemberData(nameof(Statements))]
    public void On_many_points_the_model_is_invariant_and_agrees_with_the_evaluator(string statement)
    {
        var problem = OnPairs(statement.Contains("exists T", StringComparison.Ordinal) ? 18 : 35, statement);
        var model = problem.Model;
        ModelChecks.AssertInvariant(model);
        var random = new Random(1);
        var members = model.Variables.Count(variable => variable.Kind == VariableKind.Member);
        foreach (var count in (int[])[0, 1, 1, 2, 3, 30])
        {
            var chosen = Enumerable.Range(0, count).Select(_ => random.Next(members)).ToHashSet();
            long?[] values = [.. model.Variables.Select((_, v) => v >= members ? (long?)null : chosen.Contains(v) ? 1 : 0)];
            var evaluation = problem.Evaluate(new Solution([.. values.Select(value => value ?? 0)]));
            if (members == values.Length)
                Assert.Equal(model.Admits(new Solution([.. values.Select(value => value.Value)])), evaluation.Satisfied);
            else
                Assert.Equal(count > 0 || !statement.StartsWith("exists", StringComparison.Ordinal), evaluation.Satisfied);
        }
    }

    [Theory]
    [InlineData("64", "size(S) <= 2", 1 + 64 + 2016)]
    [InlineData("64", "size(S) >= 63", 65)]
    [InlineData("64", "1 <= size(S) <= 2 or S = all", 64 + 2016 + 1)]
    [InlineData("64", "size(S) % 62 = 1", 128)]
    [InlineData("64", "size(S) = 6 / (1 + 2)", 2016)]
    [InlineData("A = 54, B = 10", "size(S) = 10 and size(S & B) >= 9", 1 + (10 * 54))]
    [InlineData("A = 32, B = 32", "A subset S and size(S) <= 34", 1 + 32 + 496)]
    [InlineData("A = 60, B = 4", "S subset B", 16)]
    [InlineData("17", "S = S", 1 << 17)]
    public void A_family_has_a_variable_for_each_set_that_qualifies(string ground, string condition, int sets)
    {
        var problem = Problem.Parse($"ground {ground}\nfamily F of S where {condition}\nmaximize count(S where {condition})");
        var masks = problem.Model.Variables.Select(variable => variable.Index[0].Mask).ToList();

        Assert.Equal(sets, masks.Count);
        Assert.Equal(masks.Distinct().Order(), masks);
        Assert.Equal(sets - 1, problem.Model.VariableOf(Subset.OfMask(masks[^1])));
        Assert.Equal(new Evaluation(true, sets), problem.Evaluate(new Solution([.. new long[sets]])));
    }

    [Fact]
    public void Transversals_of_many_parts_are_found_without_trying_other_sets()
    {
        var parts = Enumerable.Range(0, 32).Select(part => $"P{part}").ToList();
        var condition = string.Join(" and ", parts.Select((part, i) => $"size(S & {part}) = {(i < 10 ? 1 : i % 2 * 2)}"));
        var problem = Problem.Parse(
            $"ground {string.Join(", ", parts.Select(part => $"{part} = 2"))}\nfamily F of S where {condition}\n"
            + "maximize count(S where S in F)");

        Assert.Equal(1024, problem.Model.Variables.Length);
        Assert.Equal(new Evaluation(true, 1024), problem.Evaluate(new Solution([.. Enumerable.Repeat(1L, 1024)])));
    }

    [Theory]
    [InlineData("ground 40\nfamily F", 2, "1,099,511,627,776 sets")]
    [InlineData("ground 64\nfamily F", 2, "18,446,744,073,709,551,616 sets")]
    [InlineData("ground 40\nfamily F of S where size(S) = 20", 2, "137,846,528,820 sets")]
    [InlineData("ground A = 20, B = 20\nfamily F of S where size(S & A) = size(S & B)", 2, "137,846,528,820 sets")]
    [InlineData($"ground 40\n{Pairs}forall X: exists E in F: E subset X or E & X = {{}}", 3, "1,099,511,627,776 sets")]
    [InlineData($"ground 40\n{Pairs}no X where size(X) = 20: forall E in F: E & X != {{}}", 3, "137,846,528,820 sets")]
    [InlineData($"ground 64\n{Pairs}no S, T, U, V in F where size(S | T | U | V) = 8", 3, "steps")]
    public void What_is_dense_is_refused_with_its_size(string text, int line, string cause)
    {
        var refusal = Assert.Throws<ProblemException>(() => Problem.Parse(text));
        Assert.Equal(line, refusal.Line);
        Assert.Contains(cause, refusal.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Skipping_sets_does_not_hide_a_division_by_zero() => Assert.Contains(
        "divides by zero",
        Assert.Throws<ProblemException>(() => OnPairs(20, "forall X where 6 / size(X) = 3 and size(X) = 2: X in F")).Cause,
        StringComparison.Ordinal);

    [Fact]
    public void What_is_sparse_is_not_refused_on_sixteen_points_either()
    {
        var problem =
            OnPairs(16, "forall X, Y where size(X) + size(Y) = 2 and X & Y = {}: forall Z where size(Z ^ X) = 0: Z | Y in F");
        Assert.All(problem.Model.Variables, variable => Assert.Equal(1, variable.Lower));
    }

    private static Problem OnPairs(int points, string statement) =>
        Problem.Parse($"param n = {points}\nground A = 2, B = n - 2\n{Pairs}{statement}");

    private static void AssertSameModel(Problem problem, int fewPoints)
    {
        var parsed = StatementParser.Parse(problem.Source);
        var sparse = Grounder.Ground(parsed, new Scope(parsed.Ground) { IsSparse = true, FewPoints = fewPoints });
        Assert.Equal(GroundingTests.Fingerprint(problem.Model), GroundingTests.Fingerprint(sparse));
    }
}
