using System.Text.RegularExpressions;
using Symbreak.Tests.Support;

namespace Symbreak.Problems.Tests;

public class LanguageWarningTests
{
    private const string Opening = "param n = 5\nground 3\nfamily F\nint z in -5..5\n";

    [Theory]
    [InlineData("x + i = 4", true)]
    [InlineData("i = 2", false)]
    public void Distinct_elements_and_integers_warn_once_elements_are_numbers(string condition, bool warns)
    {
        var problem = Problem.Parse($"ground 3\nint z in 0..9\nz = count(distinct x in all, i in 1..3 where {condition})");
        Assert.Equal(warns, problem.Warnings.Any(warning => warning.Contains("'distinct'")));
    }

    [Theory]
    [InlineData("n/2", 26, true)]
    [InlineData("floor(n/2)", 26, false)]
    [InlineData("ceil(n/2)", 16, false)]
    [InlineData("-ceil(-n/2)", 26, false)]
    [InlineData("(n + 1)/2", 16, false)]
    public void Half_of_five_rounds_as_written(string half, int sets, bool warns)
    {
        var problem = Problem.Parse($"param n = 5\nground n\nfamily F of S where size(S) >= {half}\nmaximize count(S in F)");
        Assert.Equal(sets, problem.Model.Variables.Length);
        Assert.Equal(warns ? 1 : 0, problem.Warnings.Count);
    }

    [Theory]
    [InlineData("param k = n / 2", "5 / 2 is rounded down to 2")]
    [InlineData("int y in 0..n / 3", "5 / 3 is rounded down to 1")]
    [InlineData("z >= -n / 2", "-5 / 2 is rounded down to -3")]
    [InlineData("maximize z + 1 / 2 * z", "1 / 2 is rounded down to 0")]
    [InlineData("forall S, T in F: size(S & T) <= size(S) / 2", "drops a remainder")]
    [InlineData("maximize sum(S in F where S != {}: 4 / size(S))", "4 / 3")]
    [InlineData("z <= ceil(n / 2 / 2)", "5 / 2")]
    public void A_division_that_drops_a_remainder_warns_once(string statement, string words)
    {
        var warning = Assert.Single(Problem.Parse(Opening + statement).Warnings);
        Assert.StartsWith("problem:5: ", warning);
        Assert.Contains(words, warning);
    }

    [Fact]
    public void Whether_a_division_warns_depends_on_the_parameters_in_force()
    {
        var source = new ProblemSource(ProblemKind.Fam, "p", Opening + "z <= n / 2");
        Assert.Empty(Problem.Compile(source with { Parameters = new Dictionary<string, long> { ["n"] = 6 } }).Warnings);
    }

    [Theory]
    [InlineData("count(S in F) <= 3\n -2 <= z")]
    [InlineData("count(S in F) <= n\n\t− z + 1 = 0")]
    [InlineData("forall S in F: z <= size(S) # Sizes.\n  -(z + 1) < 2 and z < 4")]
    [InlineData("z <= 3\n -2\n  <= z")]
    public void A_continuation_that_looks_like_a_statement_warns(string statements)
    {
        var warning = Assert.Single(Problem.Parse(Opening + statements).Warnings);
        Assert.StartsWith("problem:6: This line looks like a statement", warning);
    }

    [Theory]
    [InlineData("z <= n * (n - 1) / 2 + n % 2")]
    [InlineData("forall S in F where size(S) % 2 = 0: size(S) / 2 >= 1")]
    [InlineData("maximize sum(S in F where S != {}: 6 / size(S))")]
    [InlineData("maximize count(S in F)\n  - z")]
    [InlineData("count(S in F)\n  - z <= 3")]
    [InlineData("z <= count(S in F)\n  - 2\nz >= 0")]
    [InlineData("z <= count(S in F)\n  - 2 and z >= 0")]
    [InlineData("z <= 3 and\n  -2 <= z")]
    [InlineData("-5 <=\n  -z <= 3")]
    [InlineData("z <= 3 -\n  2 <= n")]
    [InlineData("(z <= 3\n  - 2 <= n)")]
    [InlineData("forall S in F:\n  -z <= size(S)")]
    [InlineData("# Caf\u00E9\u00AD, 👩\u200D🔬.\r\n\f\nz <= 1\r\n\u001A")]
    public void What_can_be_read_in_one_way_only_does_not_warn(string statements) =>
        Assert.Empty(Problem.Parse(Opening + statements).Warnings);

    [Theory]
    [InlineData("# Unused: \rz <= 0", "U+000D")]
    [InlineData("# Unused: \u2028z <= 0", "U+2028")]
    [InlineData("z <= 0 # \u2029z >= 0", "U+2029")]
    [InlineData("# A bound.\u0085z <= 0", "U+0085")]
    [InlineData("# A bound.\fz <= 0", "U+000C")]
    [InlineData("# A bound.\vz <= 0", "U+000B")]
    [InlineData("#\u202E z <= 0", "U+202E")]
    [InlineData("assume \"a \u2067\": z <= 0", "U+2067")]
    [InlineData("z <= 0 # \u001B[2K", "U+001B")]
    [InlineData("z <= 1\u001A0", "U+001A")]
    [InlineData("int y\u3164 in 0..1", "U+3164")]
    [InlineData("forall e: exists S in F, e in S", "hides the 'e'")]
    [InlineData("forall A: exists \u0410: A in F", "looks like an earlier one")]
    public void What_may_be_shown_otherwise_than_it_is_read_warns_in_a_text_and_in_a_file(string line, string words)
    {
        var text = "\uFEFF" + Opening.Replace("\n", "\r\n") + line + "\n";
        var path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.fam");
        File.WriteAllText(path, text);
        try
        {
            foreach (var problem in (Problem[])[Problem.Parse(text), Problem.Load(path)])
                Assert.Matches($":5: .*{Regex.Escape(words)}", Assert.Single(problem.Warnings));
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Theory]
    [InlineData("\r")]
    [InlineData("\r\n")]
    [InlineData("\u2028")]
    public void Line_ends_of_one_kind_do_not_warn(string lineEnd) =>
        Assert.Empty(Problem.Parse(("# A comment.\n" + Opening).Replace("\n", lineEnd)).Warnings);

    [Fact]
    public void The_built_in_problems_and_the_examples_of_the_manual_do_not_warn()
    {
        var examples = Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
            .SelectMany(page => Regex.Matches(File.ReadAllText(page), @"```fam( title=\S+)?\n(.*?)```", RegexOptions.Singleline))
            .Select(match => match.Groups[2].Value)
            .ToList();
        Assert.NotEmpty(examples);
        Assert.All(
            examples.Concat(BuiltInProblems.Names.Select(BuiltInProblems.TextOf)),
            text => Assert.Equal(ShowsElementsAsNumbers(text) ? 1 : 0, Problem.Parse(text).Warnings.Count));

        static bool ShowsElementsAsNumbers(string text) => text.Contains("x + y in A", StringComparison.Ordinal);
    }
}
