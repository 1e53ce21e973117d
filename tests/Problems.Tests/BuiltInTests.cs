namespace Symbreak.Problems.Tests;

public class BuiltInTests
{
    [Fact]
    public void Every_problem_has_one_subject() => Assert.Equal(
        BuiltInProblems.Names, BuiltInProblems.BySubject.SelectMany(group => group.Names).Order(StringComparer.Ordinal));

    [Fact]
    public void The_cap_sets_of_dimension_4_have_one_model_under_both_names() => Assert.Equal(
        ModelChecks.RowTexts(Problem.Load("cap-set-4").Model),
        ModelChecks.RowTexts(Problem.Load("cap-set", new Dictionary<string, long> { ["n"] = 4 }).Model));
}
