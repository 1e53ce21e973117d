using System.Security.Cryptography;
using System.Text;
using Symbreak.Problems.Models;
using Symbreak.Tests.Support;

namespace Symbreak.Problems.Tests;

public class GroundingTests
{
    private const string TwoPoints = "ground 2\nfamily F\nint z in 0..5\n";

    private static readonly string[] WithAuxiliaries =
        ["frankl-pach", "generator", "sat-diamond", "sat-matching", "sat-sperner", "three-wise-upset", "union-free"];

    public static TheoryData<string> BuiltIns => [.. BuiltInProblems.Names];

    [Theory]
    [InlineData("forall S, T in F: S | T in F", "F_1 + F_2 - F_1_2 <= 1")]
    [InlineData("no distinct S, T in F where size(S) = size(T)", "F_1 + F_2 <= 1")]
    [InlineData("forall S where size(S) = 2: S in F or exists T in F: size(T) = 1", "- F_1 - F_2 - F_1_2 <= -1")]
    [InlineData("2 * count(S in F) < 6", "F_empty + F_1 + F_2 + F_1_2 <= 2")]
    [InlineData("count(S in F where size(S) = 1) = z", "F_1 + F_2 - z <= 0", "- F_1 - F_2 + z <= 0")]
    [InlineData("all in F implies z <= 1", "4 F_1_2 + z <= 5")]
    [InlineData("all in F implies count(S in F) <= 2", "F_empty + F_1 + F_2 + 2 F_1_2 <= 3")]
    [InlineData("all in F implies forall e: {e} in F", "- F_1 + F_1_2 <= 0", "- F_2 + F_1_2 <= 0")]
    [InlineData("count(S in F) <= 4 and forall S: S in F or S not in F")]
    [InlineData("size(all) = 3", "0 <= -1")]
    [InlineData("all in F and all not in F", "0 <= -1")]
    public void Rules_give_the_rows_that_a_person_would_write(string statement, params string[] rows)
    {
        var model = Problem.Parse(TwoPoints + statement).Model;
        Assert.Equal(rows, ModelChecks.RowTexts(model));
        Assert.Equal(5, model.Variables.Length);
    }

    [Fact]
    public void Rows_of_one_variable_become_bounds_and_the_rows_they_settle_go()
    {
        var model = Problem.Parse(TwoPoints + "all in F\nforall S in F: S != {}\n2 * z < 7\nforall S, T in F: S | T in F").Model;
        Assert.Equal(
            [(0, 0), (0, 1), (0, 1), (1, 1), (0, 3)], model.Variables.Select(variable => (variable.Lower, variable.Upper)));
        Assert.Equal(0, model.Rows.Count);
    }

    [Fact]
    public void A_nested_formula_gets_one_auxiliary_for_each_value_of_its_names()
    {
        var rows = ModelChecks.RowTexts(Problem.Compile(Problem.Load("union-free", Size(3)).Source with { Compiler = 1 }).Model);
        Assert.Contains("F_1_2_3 - _z1_1_2_3__1 - _z1_1_2_3__2 - _z1_1_2_3__3 <= 0", rows);
        Assert.Contains("F_1_3 + _z1_1_2_3__1 <= 1", rows);
        Assert.Equal(3 + 1 + 9, rows.Count);
    }

    [Fact]
    public void An_auxiliary_ignores_the_names_that_it_does_not_depend_on()
    {
        var problem = Problem.Parse("ground 4\nfamily F\nforall S in F: exists e in S: count(T in F where e in T) <= 3");
        Assert.Equal(4, problem.Model.Variables.Count(variable => variable.Kind == VariableKind.Auxiliary));
    }

    [Theory]
    [MemberData(nameof(BuiltIns))]
    public void A_built_in_problem_is_invariant_and_described_and_most_need_no_auxiliaries(string name)
    {
        var problem = Problem.Load(name);
        ModelChecks.AssertInvariant(problem.Model);
        Assert.Equal(
            WithAuxiliaries.Contains(name), problem.Model.Variables.Any(variable => variable.Kind == VariableKind.Auxiliary));
        Assert.EndsWith(".", problem.Description);
    }

    // Each of these has far more tuples than the limit on steps allows, but few that matter.
    [Theory]
    [InlineData(
        "ground 9\nfamily F\nno distinct S, T, U in F where S & T = S & U and S & T = T & U",
        (1_953_125 - (3 * 19_683) + (2 * 512)) / 6)]
    [InlineData(
        "ground 16\nfamily F of S where size(S) = 2\nforall S, T, U in F: size(S | T | U) != 3 or S = T or T = U or S = U", 560)]
    [InlineData("ground 15\nfamily F\nforall S in F, T where T = all \\ S: T in F", 32_768)]
    public void The_cost_follows_the_rows_and_not_the_tuples(string text, int rows) =>
        Assert.Equal(rows, Problem.Parse(text).Model.Rows.Count);

    [Fact]
    public void A_condition_still_guards_a_later_division_when_it_mentions_more_names()
    {
        var problem = Problem.Parse("ground 3\nfamily F\nno S, T in F where T subset S and T != {} and 3 / size(S) = 1");
        Assert.Equal(16, BruteForce.Solve(problem).Labelled);
        Assert.Equal(4, problem.Model.Variables.Count(variable => variable.Upper == 0));
    }

    [Fact]
    public void Parameters_are_resolved_and_assumptions_can_be_dropped()
    {
        var problem = Problem.Load("chvatal", Size(4));
        var bare = Problem.Load("chvatal", Size(4), useAssumptions: false);
        Assert.Equal(2, problem.Assumptions.Count);
        Assert.Empty(bare.Assumptions);
        Assert.All(bare.Model.Variables, variable => Assert.True(variable.Lower < variable.Upper || variable.Index[0].Size == 0));
        Assert.Equal(Problem.Load("ekr").Source, Problem.Load("ekr", Size(7)).Source);
        Assert.NotEqual(Problem.Load("ekr").Source, Problem.Load("ekr", Size(8)).Source);
        Assert.Equal(["n", "k", "t"], Problem.Load("ekr").Parameters.Keys);
    }

    // The checker compiles a certificate's source again and demands the identical model. If this test fails, certificates
    // and journals from earlier releases no longer open: mend the compiler, and never the fingerprints.
    [Theory]
    [InlineData(1, "fingerprints.txt")]
    [InlineData(2, "fingerprints-2.txt")]
    public void The_model_of_a_given_source_never_changes(int compiler, string file)
    {
        var sources = Directory.GetFiles(Path.Combine(Repository.Root, "tests", "Problems.Tests", "Samples"))
            .Order(StringComparer.Ordinal);
        var actual = BuiltInProblems.Names.Concat(sources).Select(name =>
        {
            var source = Problem.Load(name, family: Path.GetExtension(name) == ".lp" ? "y" : null).Source;
            return $"{Path.GetFileName(name)} {Fingerprint(Problem.Compile(source with { Compiler = compiler }).Model)}";
        });
        Assert.Equal(File.ReadAllLines(Path.Combine(Repository.Root, "tests", "Problems.Tests", file)), actual);
    }

    [Theory]
    [InlineData(1, 12)]
    [InlineData(2, 6)]
    public void A_split_in_both_orders_is_one_condition_from_compiler_2(int compiler, int auxiliaries)
    {
        const string Text = """
            ground 3
            family F of S where S != {}
            forall S where S != {}: S in F or exists A subset S: A in F and S \ A in F
            minimize count(S in F)
            """;
        var problem = Problem.Compile(new ProblemSource(ProblemKind.Fam, "p", Text) { Compiler = compiler });

        Assert.Equal(auxiliaries, problem.Model.Variables.Count(variable => variable.Kind == VariableKind.Auxiliary));
        Assert.Equal(4, BruteForce.Solve(problem).Optimum);
    }

    private static Dictionary<string, long> Size(long size) => new() { ["n"] = size };

    internal static string Fingerprint(Model model)
    {
        IEnumerable<string> lines =
        [
            string.Join(' ', model.Ground.Parts),
            .. model.Variables.Select(
                variable => $"{variable.Kind} {variable.Symbol} {string.Join(' ', variable.Index)} {variable.Lower} {variable.Upper}"),
            .. ModelChecks.RowTexts(model),
            model.Objective is { } goal
                ? $"{goal.Maximize} {goal.Constant} {string.Join(' ', goal.Variables.Zip(goal.Coefficients))}"
                : "",
        ];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))))[..16];
    }
}
