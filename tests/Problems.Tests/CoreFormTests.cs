using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Tests;

/// <summary>The rows of extrema, fractions, indexed unknowns, fixed families and repeated patterns.</summary>
public class CoreFormTests
{
    private const string Four = "ground 4\nfamily F\nint z in 0..20\n";
    private const string Degree = "count(S in F where e in S)";
    private const string Pairs = "int m[S where size(S) = 2] in 0..1\n";

    [Theory]
    [InlineData($"max(e: {Degree}) <= 3", $"forall e: {Degree} <= 3")]
    [InlineData($"z > 2 * max(e: {Degree}) - size(F)", $"forall e: z > 2 * {Degree} - count(T in F)")]
    [InlineData($"min(e: {Degree}) >= z", $"forall e: {Degree} >= z")]
    [InlineData($"not max(e: {Degree}) < z", $"exists e: {Degree} >= z")]
    [InlineData("max(S in F: size(S)) <= 2", "forall S in F: size(S) <= 2")]
    [InlineData("min(S in F: size(S)) >= 2", "exists S in F\nforall S in F: size(S) >= 2")]
    [InlineData("abs(size(F) - z) <= 2", "count(S in F) - z <= 2\nz - count(S in F) <= 2")]
    [InlineData("size(intersection(S in F: S)) = 0", "forall e: exists S in F: e not in S")]
    [InlineData("union(S in F: S) = all", "forall e: exists S in F: e in S")]
    [InlineData("frac(size(F), 3) < frac(z, 2)", "2 * count(S in F) < 3 * z")]
    [InlineData("sum(S in F: frac(1, binomial(4, size(S)))) <= 1", "sum(S in F: 12 / binomial(4, size(S))) <= 12")]
    [InlineData("sum(S in F: frac(1, 2) ^ size(S)) <= 1", "sum(S in F: 2 ^ (4 - size(S))) <= 16")]
    [InlineData("size(F) <= ceil(frac(4!, 10) / frac(1, 2))", "count(S in F) <= 5")]
    public void A_form_gives_the_rows_of_its_hand_written_equivalent(string form, string byHand) => Assert.Equal(
        GroundingTests.Fingerprint(Problem.Parse(Four + byHand).Model),
        GroundingTests.Fingerprint(Problem.Parse(Four + form).Model));

    [Theory]
    [InlineData($"minimize max(e: {Degree})", 1, 4)]
    [InlineData($"maximize min(e: {Degree})", 1, 4)]
    [InlineData("minimize max(S in F: size(S))", 1, 15)]
    [InlineData($"max(e: {Degree}) - min(e: {Degree}) <= 1", 2, 9)]
    [InlineData($"minimize sum(e: abs({Degree} - 3))", 4, 8)]
    [InlineData($"maximize max(e: {Degree})", 5, 5)]
    [InlineData("maximize floor(size(F) / 3)", 1, 1)]
    public void A_number_that_is_not_linear_takes_one_integer(string statement, int auxiliaries, int rows)
    {
        var model = Problem.Parse(Four + statement).Model;
        Assert.Equal((auxiliaries, rows), (Auxiliaries(model), model.Rows.Count));
        Completions.AssertFaithful(Parse(Four + statement), trials: 30, new Random(1));
    }

    [Theory]
    [InlineData("max(S in F: size(S) - 5)", "0")]
    [InlineData("min(S where size(S) > 4: 7)", "0")]
    [InlineData("max(S: size(S) - 5)", "-1")]
    [InlineData("size(intersection(S in F: S)) + 10 * size(union(S in F: S))", "4")]
    [InlineData("sum(S where size(S) = 2: frac(1, 4)) + 0 ^ 0", "5/2")]
    [InlineData("floor(frac(-7, 2)) * ceil(frac(-7, 2)) + 20! - 20!", "12")]
    public void Numbers_have_these_values_on_the_empty_family(string number, string value)
    {
        var problem = Problem.Parse($"{Four}minimize {number}");
        var evaluation = problem.Evaluate(new Solution([.. new long[problem.Model.Variables.Length]]));
        Assert.Equal(value, evaluation.ExactValue.ToString());
        Completions.AssertFaithful(Parse($"{Four}minimize {number}"), trials: 5, new Random(1));
    }

    [Theory]
    [InlineData($"{Pairs}forall S: m[S] = 0", "'m' for S = {} does not exist")]
    [InlineData($"{Pairs}forall S where m[S] = 1 and size(S) = 2: S in F", "does not exist")]
    [InlineData($"{Pairs}max(S where size(S) >= 2: m[S]) >= 0", "does not exist")]
    [InlineData("z >= 0\nint w[S] in 1..size(S)", "The range 1..0 of 'w' for S = {} is empty")]
    [InlineData("z >= 0\nint w in 0..frac(7, 2)", "whole number")]
    [InlineData("z >= 0\nz <= 2 ^ 63", "too large")]
    [InlineData("z >= 0\nz <= 21!", "too large")]
    [InlineData("z >= 0\nforall S: z <= 2 ^ (size(S) - 1)", "cannot be negative")]
    [InlineData("z >= 0\nforall S: frac(z, size(S)) <= 1", "divides by zero")]
    [InlineData("z >= 0\nsum(S in F: frac(1, 1000003 + size(S))) <= 1", "too large")]
    [InlineData("z >= 0\nfrac(1, 2) / 2 <= z", "whole numbers")]
    [InlineData("z >= 0\nbinomial(frac(1, 2), 1) <= z", "whole numbers")]
    public void A_number_without_a_value_is_refused_on_its_line(string statements, string cause)
    {
        var refusal = Assert.Throws<ProblemException>(() => Problem.Parse(Four + statements));
        Assert.Contains(cause, refusal.Cause, StringComparison.Ordinal);
        Assert.Equal(5, refusal.Line);
    }

    [Theory]
    [InlineData("forall S where size(S) = 2 and m[S] = 1: S in F")]
    [InlineData("forall S: size(S) = 2 implies m[S] <= z")]
    [InlineData("forall S in F: S in G and m[S] = 1")]
    [InlineData("sum(S in G: m[S]) >= 2")]
    public void An_earlier_condition_guards_an_index(string statement)
    {
        var parsed = Parse($"{Four}family G of S where size(S) = 2\n{Pairs}{statement}");
        Assert.NotEqual(0, Completions.AssertFaithful(parsed, trials: 40, new Random(1)));
    }

    [Theory]
    [InlineData("family F of S where S in A", 3)]
    [InlineData("family F of S where exists B in A: S subset B", 19)]
    [InlineData("family F of S where size(S) = 1\nforall X where exists B in A: X subset B: size(X) = 1 or X not in F", 64)]
    [InlineData("family F of S where size(S) = 2 and size(S & P) = 1\nforall B in A: count(S in F where S subset B) <= 1", 124)]
    [InlineData("int m[B in A, e in B] in 0..1\nforall e: sum(B in A where e in B: m[B, e]) <= 1", 9)]
    public void A_fixed_family_is_cheap_on_64_points(string statements, int variables)
    {
        var problem = Problem.Parse(
            $"ground 64\nfixed A = {{{{1, 2, 64}}, {{2, 30, 31}}, {{5, 31, 64}}}}\nfixed P = {{2, 40}}\n{statements}");
        Assert.Equal(variables, problem.Model.Variables.Length);
        Assert.True(problem.Evaluate(new Solution([.. new long[variables]])).Satisfied);
        ModelChecks.AssertInvariant(problem.Model);
    }

    // On 5 points, (3^5 − 2 · 2^5 + 1) / 2 pairs of sets are disjoint and not empty. 2^4 − 1 leave no room for a third.
    [Fact]
    public void Maximal_takes_one_variable_for_each_distinct_pair()
    {
        const string Text = "ground 5\nfamily F of S where S != {}\n"
            + "maximal F: no distinct A, B, C in F where A & B = {} and A & C = {} and B & C = {}";
        Assert.Equal(90 - 15, Auxiliaries(Problem.Parse(Text).Model));
        Completions.AssertFaithful(Parse(Text), trials: 20, new Random(1));
    }

    [Theory]
    [InlineData("minimal F: exists S in F")]
    [InlineData("minimal F: size(F) != 5")]
    [InlineData("maximal F: max(S in F: size(S)) <= 1")]
    [InlineData("maximal F: size(intersection(S in F: S)) >= 1")]
    public void A_range_may_be_any_formula_once_its_family_has_changed(string statement) =>
        Assert.NotEqual(0, Completions.AssertFaithful(Parse($"ground 3\nfamily F\n{statement}"), trials: 600, new Random(1)));

    // The added conditions always hold, but they tell the names apart, so that every order is grounded.
    [Theory]
    [InlineData("no distinct A, B, C in F where A & B = A & C and A & B = B & C")]
    [InlineData("no distinct A, B, C in F where A | C subset B")]
    [InlineData("forall X in F: no A, B, C in F where A ^ B ^ C = X")]
    [InlineData("forall X: (no T in F where X subset T) or no A, B, C in F where A ^ B ^ C = X")]
    [InlineData("forall A, B, C where size(A & B & C) = 1 and A in F and B in F and C in F")]
    public void Passing_over_reordered_names_changes_no_row_and_no_order(string pattern)
    {
        var body = pattern.StartsWith("forall A", StringComparison.Ordinal) ? ": A | B | C in F" : "";
        Assert.Equal(
            GroundingTests.Fingerprint(Problem.Parse($"{Four}{pattern} and size(A) < 5 and size(B) < 6{body}").Model),
            GroundingTests.Fingerprint(Problem.Parse(Four + pattern + body).Model));
    }

    // In every order, these would be 15! / 5! tuples.
    [Fact]
    public void A_symmetric_pattern_is_grounded_in_one_order() => Assert.Equal(
        3003,
        Problem.Parse("ground 6\nfamily F of S where size(S) = 2\nno distinct S[1..10] in F").Model.Rows.Count);

    private static int Auxiliaries(Model model) => model.Variables.Count(variable => variable.Kind == VariableKind.Auxiliary);

    private static ParsedProblem Parse(string text) => StatementParser.Parse(new ProblemSource(ProblemKind.Fam, "problem", text));
}
