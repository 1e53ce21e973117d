using System.Text.RegularExpressions;
using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

public sealed partial class UsageTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("slove turan", "Did you mean 'solve'?")]
    [InlineData("solve", "solve needs PROBLEM")]
    [InlineData("solve turna", "Did you mean 'turan'?")]
    [InlineData("solve turan --wrokers 2", "Did you mean '--workers'?")]
    [InlineData("solve turan --workers 0", "--workers: expected a whole number from 1")]
    [InlineData("solve turan --time-limit 1,5", "with a point for decimals")]
    [InlineData("solve turan --time-limit NaN", "--time-limit: expected a number")]
    [InlineData("solve turan 7", "'7' is not a parameter")]
    [InlineData("solve turan n=1..2..3", "is not a parameter")]
    [InlineData("solve turan n=9223372036854775808", "is not a parameter")]
    [InlineData("solve turan n=-3..-5", "is empty")]
    [InlineData("solve turan n=5 n=6", "given twice")]
    [InlineData("solve turan n=9..5", "is empty")]
    [InlineData("solve turan n=1..999999999999", "more than 1000")]
    [InlineData("solve turan n=65", "64")]
    [InlineData("solve turan --config missing.conf", "no config file")]
    [InlineData("export turan n=5..6 --format lp --output model.lp", "range")]
    [InlineData("canon", "canon needs --ground")]
    [InlineData("canon --ground 65", "at most 64")]
    [InlineData("verify nowhere", "nowhere")]
    [InlineData("resume nowhere", "nowhere")]
    [InlineData("status nowhere", "nowhere")]
    [InlineData("report nowhere --output page.html", "nowhere")]
    public async Task A_mistake_is_explained_and_leaves_nothing_behind(string words, string explanation)
    {
        var ending = (await workspace.Run(words + " --json")).Expect(2);

        Assert.Contains(explanation, ending.Errors, StringComparison.Ordinal);
        Assert.Equal(ending.Errors.TrimEnd(), (string)ending.Json["error"]);
        Assert.Empty(Directory.GetFileSystemEntries(workspace.PathOf("")));
    }

    [Fact]
    public async Task Flags_beat_variables_which_beat_the_file()
    {
        async Task<int> GroundSize(string flags) =>
            (int)(await workspace.Run("canon --config my.conf" + flags, "[[1]]")).Expect(0).Json["classSize"];
        workspace.Write("my.conf", "# A setting of another command does no harm.\r\nworkers = 3\r\n\r\nground = 4  # small\r\n");

        Assert.Equal(4, await GroundSize(""));
        workspace.Variables["SYMBREAK_GROUND"] = "5";
        Assert.Equal(5, await GroundSize(""));
        Assert.Equal(6, await GroundSize(" --ground 6"));
    }

    [Theory]
    [InlineData("\nwrokers = 2", "my.conf:2: there is no setting 'wrokers'. Did you mean 'workers'?")]
    [InlineData("ground = many", "my.conf:1: ground: expected a size")]
    [InlineData("ground = 3\nground = 4", "my.conf:2: ground is set twice")]
    [InlineData("{ \"ground\": 3 }", "my.conf:1: expected name = value")]
    public async Task A_mistake_in_the_config_file_is_placed(string text, string explanation)
    {
        workspace.Write("my.conf", text);

        Assert.StartsWith(
            explanation, (await workspace.Run("canon --config my.conf")).Expect(2).Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Every_command_has_examples_and_the_manual_has_every_flag()
    {
        var manual = await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "commands.md"));
        var commands =
            CommandName().Matches((await workspace.Run("--help")).Expect(0).Output.Split("Commands:")[1].Split("Examples:")[0]);

        Assert.InRange(commands.Count, 9, 99);
        foreach (var command in commands.Select(match => match.Groups[1].Value))
        {
            var help = (await workspace.Run(command + " --help")).Expect(0).Output;
            Assert.Contains($"Examples:\n  symbreak {command}", help.ReplaceLineEndings("\n"), StringComparison.Ordinal);
            Assert.Contains("`" + command, manual, StringComparison.Ordinal);
            Assert.All(Flag().Matches(help), flag => Assert.Contains(flag.Value, manual, StringComparison.Ordinal));
        }
    }

    [Fact]
    public async Task The_version_is_the_one_that_is_cited()
    {
        var version = (await workspace.Run("--version")).Expect(0).Output.Trim().Split('+')[0];

        Assert.Contains($"version: {version}", await File.ReadAllLinesAsync(Path.Combine(Repository.Root, "CITATION.cff")));
    }

    [Fact]
    public async Task Problems_are_listed_and_printed()
    {
        var list = (await workspace.Run("problems")).Expect(0).Output.ReplaceLineEndings("\n");
        Assert.Contains("chvatal-sat ", list, StringComparison.Ordinal);
        Assert.Contains("\n\nSaturation\n  sat-diamond ", list, StringComparison.Ordinal);
        Assert.StartsWith(
            "# Turán's problem", (await workspace.Run("problems turan")).Expect(0).Output, StringComparison.Ordinal);
        Assert.Contains(
            (await workspace.Answer("problems"))["problems"].AsArray(),
            problem => (string)problem["name"] == "frankl" && (string)problem["subject"] == "Unions");
    }

    [GeneratedRegex(@"^  (\w+)", RegexOptions.Multiline)]
    private static partial Regex CommandName();

    [GeneratedRegex("--[a-z-]+")]
    private static partial Regex Flag();
}
