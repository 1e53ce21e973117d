using System.Text.RegularExpressions;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Tests.Support.Formulas;

namespace Symbreak.Problems.Tests;

/// <summary>Random text over the whole grammar, against the tests' own evaluation.</summary>
public class PaperFormulaTests
{
    private static readonly PaperProblem[] Papers = PaperProblem.OfSeeds(0, 600);

    [Fact]
    public void The_model_and_the_evaluator_accept_what_the_tests_own_tree_does_and_at_the_same_value() =>
        PaperProblem.CheckAll(Papers, AssertSameMeaning);

    [Fact]
    public void Models_are_invariant_under_the_relabellings_that_keep_what_is_fixed() =>
        PaperProblem.CheckAll(Papers, AssertInvariant);

    [Theory]
    [InlineData(@"^define \w+ =")]
    [InlineData(@"^define \w+\(.*family H")]
    [InlineData(@"^define \w+\(.*\be\d.*\) =")]
    [InlineData(@"^define \w+\(.*\bu\d.*\) =")]
    [InlineData(@"^define .* = .*\b(holds|value|Set)\d\(")]
    [InlineData(@"^define (\w+)\((?:(?!S1)[^)])+\) = .*\bS1\b[\s\S]*\b\1\([^)]*\bS1\b")]
    [InlineData(@"^define Family")]
    [InlineData(@"\bF \| \{")]
    [InlineData(@"\bF \\ \{")]
    [InlineData(@"\b[FG] (&|∩) [FG]\b")]
    [InlineData(@"\{S\d & \S+ : S\d in F\}")]
    [InlineData(@"\{S\d in F : ")]
    [InlineData(@"\{e\d in \S+ : ")]
    [InlineData(@"size\(F\)")]
    [InlineData(@"\|[FGKS]\d?\|")]
    [InlineData(@"\b[FGK] subset [FGK]\b")]
    [InlineData(@"\b[FGK] = [FGK]\b")]
    [InlineData(@"^maximal F: no distinct")]
    [InlineData(@"^maximal F: good")]
    [InlineData(@"^m..imal C\[")]
    [InlineData(@"^minimal F:")]
    [InlineData(@"(not|or|iff) \(?m..imal F:")]
    [InlineData(@"\bi\d in 1\.\.c")]
    [InlineData(@"\bi\d in 1\.\.size")]
    [InlineData(@"distinct V\w+\[1\.\..*\] in F")]
    [InlineData(@"\bv\w+\[1\.\.")]
    [InlineData(@"\b[Vv]x+\d\[[^\]]*i\d")]
    [InlineData(@"\bC\[[^\]]*i\d")]
    [InlineData(@"^family F, G")]
    [InlineData(@"^set U[\s\S]* in U\b")]
    [InlineData(@"\be\d [+-] e\d")]
    [InlineData(@"^int m\[S where")]
    [InlineData(@"^int m\[S, T ")]
    [InlineData(@"^int y\[j .*, p\]")]
    [InlineData(@"\A(?![\s\S]*^family)")]
    [InlineData(@"^fixed P[\s\S]*\bP\b")]
    [InlineData(@"^fixed K[\s\S]* in K\b")]
    [InlineData(@"union\([^:]*(in|∈) \(?[FGC]")]
    [InlineData(@"intersection\(S\d in F")]
    [InlineData(@"complement\(")]
    [InlineData(@"^maximi.e max\(")]
    [InlineData(@"^maximi.e min\(")]
    [InlineData(@"^minimi.e max\(")]
    [InlineData(@"^minimi.e min\(")]
    [InlineData(@"^maximi.e abs\(")]
    [InlineData(@"^minimi.e abs\(")]
    [InlineData(@"\bm(ax|in)\(S\d in F")]
    [InlineData(@"\d \^ \d")]
    [InlineData(@"factorial\(")]
    [InlineData(@"[\d)c]!(?!=)")]
    [InlineData(@"^m..imi.e .*frac\(")]
    [InlineData(@"(floor|ceil)\(frac\(")]
    [InlineData(@" iff ")]
    [InlineData(@"subset \S+ subset")]
    public void The_generator_writes_each_form(string pattern) =>
        Assert.Contains(Papers, paper => Regex.IsMatch(paper.Text, pattern, RegexOptions.Multiline));

    [Fact]
    public void The_generator_uses_each_soft_keyword_as_a_name() =>
        Assert.All(PaperProblem.SoftKeywords, word => The_generator_writes_each_form($@"^(param|int) {word} [\s\S]*\b{word}\b"));

    [Fact]
    public void The_generator_gives_a_useful_mixture()
    {
        var answers = Papers.Take(100).Select(paper => paper.Answer()).ToList();
        Assert.InRange(answers.Count(answer => !answer.Feasible), 10, 50);
        Assert.InRange(answers.Count(answer => answer.Families is not null && answer.Classes > 2), 20, 100);
        Assert.Contains(answers, answer => answer.Optimum?.Denominator > 1);
    }

    internal static void AssertSameMeaning(PaperProblem paper, Problem problem)
    {
        var model = problem.Model;
        var assignments = paper.Tree.Assignments().ToArray();
        Assert.Equal(
            paper.Tree.Constants().Candidates.SelectMany(family => family.Value.Select(set => (family.Key, set))),
            model.Variables.Where(v => v.Kind == VariableKind.Member).Select(v => (v.Symbol, v.Index[0].Mask)));
        Assert.Equal(
            assignments[0].Numbers.Keys.Except(problem.Parameters.Keys).Order(),
            model.Variables.Where(v => v.Kind == VariableKind.Number).Select(KeyOf).Order());

        // Few random assignments are solutions, so some are looked for.
        new Random(0).Shuffle(assignments);
        var results = paper.Tree.EvaluateExactly(assignments.Take(256)).ToList();
        foreach (var (assignment, satisfied, value) in results.Take(24).Union(results.Where(r => r.Satisfied).Take(12)))
        {
            long?[] values = [.. model.Variables.Select(variable => ValueOf(variable, assignment))];
            var at = string.Join(", ", VariableNames.Of(model).Zip(values).Where(pair => pair.Second is not (0 or null)));
            var evaluation = problem.Evaluate(new Solution([.. values.Select(known => known ?? 0)]));
            long[] declared = [.. values.OfType<long>()];
            var scaled = (value * (model.Objective?.Denominator ?? 1))?.Whole;
            Assert.Equal((at, satisfied, $"{value}"), (at, evaluation.Satisfied, $"{evaluation.ExactValue}"));
            Assert.True(satisfied == Completions.CanComplete(model, declared, scaled), $"The rows differ at {at}");
            if (scaled + (paper.Tree.Maximize ? 1 : -1) is { } better)
                Assert.False(Completions.CanComplete(model, declared, better), $"The rows beat {value} at {at}");
        }
    }

    internal static void AssertInvariant(PaperProblem paper, Problem problem)
    {
        var map = new VariableMap(problem.Model);
        var relabellings = PaperAnswer.RelabellingsOf(paper.Tree.Constants());
        ModelChecks.AssertInvariant(
            problem.Model,
            relabellings.Select(images => map.Images(set => Subset.Of([.. set.Elements.Select(e => images[e - 1] + 1)]))));
    }

    private static string KeyOf(Variable variable) => IndexedNumber.Key(variable.Symbol, variable.Index.Select(set => set.Mask));

    private static long? ValueOf(Variable variable, Assignment assignment) => variable.Kind switch
    {
        VariableKind.Member => assignment.Families[variable.Symbol].Contains(variable.Index[0].Mask) ? 1 : 0,
        VariableKind.Number => assignment.Numbers[KeyOf(variable)],
        _ => null,
    };
}
