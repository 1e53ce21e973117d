using System.Text.Json.Nodes;
using Symbreak.Problems;

namespace Symbreak.Host.Tests;

public sealed class SolveTests : IDisposable
{
    private static readonly string[] Keys =
        ["status", "value", "witness", "classes", "labelled", "certified", "assumptions", "certificate", "nodes", "leaves", "hosts"];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task The_final_words_state_the_theorem_its_assumptions_and_a_command_that_checks_it()
    {
        var words = (await workspace.Run("solve chvatal n=6")).Expect(0).Output;

        Assert.Contains("Proved infeasible: chvatal n=6 has no solution.", words, StringComparison.Ordinal);
        Assert.Contains("  - A counterexample has no member of size 1 or 2", words, StringComparison.Ordinal);
        var check = (await workspace.Run(words.Split("Check it with: symbreak ")[1].Trim())).Expect(0).Output;
        Assert.Contains("Proved infeasible: chvatal n=6 has no solution.", check, StringComparison.Ordinal);
        Assert.Contains("forall S, T in Y: S & T != {}", check, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Every_command_gives_the_same_answer_in_the_same_shape()
    {
        var first = await workspace.Answer("solve turan n=6 --run here");

        foreach (var words in new[] { "solve turan n=6 --run here", "resume here", "status here", "verify here" })
        {
            var again = (await workspace.Answer(words)).AsObject();
            Assert.All(Keys, key => Assert.True(again.ContainsKey(key), key));
            Assert.All(
                Keys.Except(["hosts"]), key => Assert.True(JsonNode.DeepEquals(first[key], again[key]), $"{words}: {key}"));
        }

        Assert.Equal(("optimal", 14, true), ((string)first["status"], (int)first["value"], (bool)first["certified"]));
        Assert.Equal(14, first["witness"]["F"].AsArray().Count);
        Assert.Null(first["classes"]);
    }

    [Fact]
    public async Task A_weaker_Chvatal_statement_has_a_witness()
    {
        workspace.Write(
            "weak.fam", BuiltInProblems.TextOf("chvatal").Replace(") < count", ") <= count", StringComparison.Ordinal));

        var answer = await workspace.Answer("solve weak.fam n=7");

        Assert.Equal(("feasible", true), ((string)answer["status"], (bool)answer["certified"]));
        int[][] Sets(string name) =>
            [.. answer["witness"][name].AsArray().Select(set => set.AsArray().Select(element => (int)element).ToArray())];
        var (intersecting, downset) = (Sets("Y"), Sets("X"));
        Assert.All(intersecting, set => Assert.All(intersecting, other => Assert.NotEmpty(set.Intersect(other))));
        Assert.All(
            Enumerable.Range(1, 7),
            element => Assert.InRange(downset.Count(set => set.Contains(element)), 1, intersecting.Length));
        Assert.Contains("  Y = {{", (await workspace.Run("solve weak.fam n=7")).Expect(0).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_copy_of_the_certificate_verifies_elsewhere_and_a_damaged_one_does_not()
    {
        var bytes = await File.ReadAllBytesAsync((string)(await workspace.Answer("solve chvatal n=7"))["certificate"]);
        using var elsewhere = new Workspace();
        await File.WriteAllBytesAsync(elsewhere.PathOf("whole"), bytes);
        await File.WriteAllBytesAsync(elsewhere.PathOf("cut"), bytes[..^100]);

        var whole = await elsewhere.Answer("verify whole");
        var cut = (await elsewhere.Run("verify cut --json")).Expect(1).Json;

        Assert.Equal(
            ("infeasible", true, 2), ((string)whole["status"], (bool)whole["certified"], whole["assumptions"].AsArray().Count));
        Assert.Equal(("invalid", false), ((string)cut["status"], (bool)cut["certified"]));
    }

    [Fact]
    public async Task A_range_is_a_table()
    {
        var lines = (await workspace.Run("solve sperner n=3..5")).Expect(0).Output.ReplaceLineEndings("\n").Split('\n');

        Assert.Equal(["3 optimal 3", "4 optimal 6", "5 optimal 10"], lines.Where(line => line is [>= '0' and <= '9', ..]).Select(
            line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[..3])));
    }

    [Fact]
    public async Task Enumerated_classes_are_canonical_and_their_sizes_add_up()
    {
        var answer = await workspace.Answer("enumerate antichains n=4 --output classes.jsonl");

        var classes = await File.ReadAllLinesAsync(workspace.PathOf("classes.jsonl"));
        var forms = (await workspace.Run("canon --ground 4 classes.jsonl")).Expect(0).Output.TrimEnd().Split('\n')
            .Select(line => JsonNode.Parse(line));
        Assert.Equal((30, 30), ((int)answer["classes"], classes.Distinct().Count()));
        Assert.Equal(classes, forms.Select(form => form["canonical"].ToJsonString()));
        Assert.Equal(168, forms.Sum(form => (int)form["classSize"]));
    }

    [Fact]
    public async Task A_changed_problem_is_refused_and_its_run_is_kept()
    {
        workspace.Write("mine.fam", BuiltInProblems.TextOf("sperner"));
        await workspace.Answer("solve mine.fam n=4 --run here");
        workspace.Write("mine.fam", BuiltInProblems.TextOf("turan"));

        (await workspace.Run("solve mine.fam n=4 --run here")).Expect(2);

        Assert.Equal(6, (int)(await workspace.Answer("verify here"))["value"]);
    }

    [Fact]
    public async Task Decimal_commas_change_nothing()
    {
        workspace.Variables["LC_ALL"] = "de_DE.UTF-8";

        var words = (await workspace.Run("solve turan n=6 --time-limit 250.5")).Expect(0).Output;

        Assert.Contains("the maximum for turan n=6 is 14.", words, StringComparison.Ordinal);
    }
}
