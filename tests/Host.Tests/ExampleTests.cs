using System.Text.RegularExpressions;
using Symbreak.Problems;
using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

/// <summary>
/// Runs the manual's examples. A block with <c>title=NAME</c> is saved as that file, and every <c>fam</c> block must compile
/// unless it is marked <c>mistake</c>. In a <c>console</c> block each command must print the lines under it, in order, where
/// an ellipsis stands for anything.
/// </summary>
public partial class ExampleTests
{
    [Theory]
    [InlineData("tutorial.md")]
    [InlineData("commands.md")]
    [InlineData("language.md")]
    [InlineData("model-files.md")]
    [InlineData("certificates.md")]
    [InlineData("oracles.md")]
    public async Task The_examples_do_what_the_page_shows(string page)
    {
        using var workspace = new Workspace();
        var commands = 0;
        foreach (var block in Block().Matches(await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", page)))
            .Select(match => match.Groups))
        {
            var (kind, text) = (block["kind"].Value, block["text"].Value);
            if (block["title"].Success)
                workspace.Write(block["title"].Value, text);
            if (kind == "fam")
                Assert.Equal(block["mistake"].Success, Record.Exception(() => Problem.Parse(text)) is not null);
            foreach (var example in kind == "console" ? text.Split("$ symbreak ")[1..] : [])
            {
                await Check(workspace, example.Split('\n', StringSplitOptions.RemoveEmptyEntries));
                commands++;
            }
        }

        Assert.True(commands > 0);
    }

    private static async Task Check(Workspace workspace, string[] lines)
    {
        var isRefused = lines.Length > 1 && Place().IsMatch(lines[1]);
        var ending = (await workspace.Run(lines[0])).Expect(isRefused ? 2 : 0);
        var rest = (isRefused ? ending.Errors : ending.Output).ReplaceLineEndings("\n");
        foreach (var piece in
            lines[1..].SelectMany(
                line => line.Split('…', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)))
        {
            var place = rest.Replace('\\', '/').IndexOf(piece.Replace('\\', '/'), StringComparison.Ordinal);
            Assert.True(
                place >= 0,
                $"'symbreak {lines[0]}' should go on to print '{piece}', but printed:\n{ending.Output}{ending.Errors}");
            rest = rest[(place + piece.Length)..];
        }
    }

    [GeneratedRegex(
        @"^```(?<kind>\w+)(?: title=(?<title>\S+))?(?<mistake> mistake)?\n(?<text>.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^\S+:\d+:\d+: ")]
    private static partial Regex Place();
}
