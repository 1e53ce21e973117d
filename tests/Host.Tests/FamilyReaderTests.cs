using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;

namespace Symbreak.Host.Tests;

public class FamilyReaderTests
{
    [Theory]
    [InlineData("{{2,5}, {4,5}}", "25 45")]
    [InlineData("[(2, 5), (4, 5)]", "25 45")]
    [InlineData("[{2, 5}, {4, 5}]", "25 45")]
    [InlineData("{frozenset({2, 5}), frozenset({4, 5})}", "25 45")]
    [InlineData("[ [ 2, 5 ], [ 4 .. 5 ] ]", "25 45")]
    [InlineData("frozenset({frozenset(), frozenset({3})})", "- 3")]
    [InlineData("[set(), set([1, 2]), (), (3,), ∅, {}, [  ]]", "- 12 - 3 - - -")]
    [InlineData("((1, 2),)", "12")]
    [InlineData("set()", "")]
    [InlineData("sage: Set([Set([1, 2]), Set([])])", "12 -")]
    [InlineData("gap> F := Set( [ [ 1, 3 .. 5 ], [ 5, 4 .. 3 ], [ 2 .. 1 ], [1..2] ] );;", "135 543 - 12")]
    [InlineData("Out[3]: [range(1, 4), list(range(5, 0, -2))] # mine", "123 531")]
    [InlineData("  F = {{}, {1,2}} (2 sets)", "- 12")]
    [InlineData("  C[1] = {{1}} (1 set)", "1")]
    [InlineData("F = {} (0 sets)", "")]
    [InlineData("[ [ 1, 2 ], [ 1,\n    3 ],\n  [ 4 ] ]", "12 13 4")]
    public void A_family_is_read_as_it_is_printed(string text, string sets) => Assert.Equal([sets], Read(text));

    [Fact]
    public void A_witness_is_read_wherever_its_lines_are_broken()
    {
        for (var count = 1; count < 60; count++)
        {
            var sets = Enumerable.Range(0, count).Select(i => i % 7 == 0 ? "{1,2}" : "{3}").ToList();
            var printed = Phrases.Wrap($"F = {{{string.Join(", ", sets)}}} ({Phrases.Count(count, "set")})", "       ");
            var expected = string.Join(' ', sets.Select(set => string.Concat(set.Where(char.IsDigit))));
            Assert.Equal([expected, "4"], Read($"  {printed}\n  G = {{{{4}}}} (1 set)\n"));
        }
    }

    [Fact]
    public void Elements_are_limited_by_the_ground_set_alone() =>
        Assert.Equal([40, 63, 64], new FamilyReader(new StringReader("[[40, 63, 64]]"), "f", 64).ReadAll().Single().Single());

    [Fact]
    public void A_family_is_handed_over_before_the_next_line_is_read()
    {
        using var input = new StringReader("[[1]]\nnext");
        Assert.Single(new FamilyReader(input, "f", 5).ReadAll().First());
        Assert.Equal("next", input.ReadLine());
    }

    [Theory]
    [InlineData("[[1,4],[0,4]]", "no element 0")]
    [InlineData("[range(3)]", "no element 0")]
    [InlineData("[[1,6]]", "no element 6")]
    [InlineData("[[-1]]", "no element -1")]
    [InlineData("[[1 .. 2000000000]]", "no element 6")]
    [InlineData("[[99999999999999999999]]", "whole number")]
    [InlineData("[[1.5]]", "whole number")]
    [InlineData("[[1, 3 .. 4]]", "steps of 2")]
    [InlineData("[[1, 1 .. 4]]", "steps of 0")]
    [InlineData("[range(1, 3, 0)]", "steps of 0")]
    [InlineData("[[1, 2, 3 .. 5]]", "the whole set")]
    [InlineData("[1,2]", "expected a set")]
    [InlineData("[[[1]]]", "expected an element")]
    [InlineData("[['a']]", "expected an element")]
    [InlineData("[[1 2]]", "expected ',' or ']'")]
    [InlineData("[{1,2]]", "expected ',' or '}'")]
    [InlineData("[[1,2]", "brackets close")]
    [InlineData("F =", "brackets close")]
    [InlineData("[[1,2]\n[[3]]", "runs on to line 3")]
    [InlineData("[[1]] [[2]]", "end of the line")]
    [InlineData("F = {{1}, {2}} (3 sets)", "which is 2")]
    [InlineData("F = {{1}, … (--json gives them all)} (300 sets)", "cut short")]
    [InlineData("[[𝑥]]", "'𝑥'")]
    [InlineData("[[\u001B]]", "'?'")]
    public void A_mistake_is_explained_with_its_line(string text, string explanation)
    {
        var message = Assert.Throws<UsageException>(() => Read("[[1]]\n" + text)).Message;
        Assert.StartsWith("f:2: ", message, StringComparison.Ordinal);
        Assert.Contains(explanation, message, StringComparison.Ordinal);
    }

    private static List<string> Read(string text) =>
        [.. new FamilyReader(new StringReader(text), "f", 5).ReadAll()
            .Select(family => string.Join(' ', family.Select(set => set.Count == 0 ? "-" : string.Concat(set))))];
}
