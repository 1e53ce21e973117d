using System.Text.RegularExpressions;
using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

public partial class ManualTests
{
    private static readonly string Readme = Path.Combine(Repository.Root, "README.md");

    [Fact]
    public async Task The_problem_in_the_readme_gives_the_answer_shown()
    {
        var blocks = (await File.ReadAllTextAsync(Readme)).Split("```");
        using var workspace = new Workspace();
        workspace.Write("no-star.fam", blocks.Single(block => block.Contains("maximize", StringComparison.Ordinal)));

        var lines = (await workspace.Run("solve no-star.fam")).Expect(0).Output.Split(Environment.NewLine);

        Assert.Contains(blocks, block => block.Contains(lines[0] + "\n\n" + lines[2], StringComparison.Ordinal));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_the_readme_lists_every_page()
    {
        var pages = Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md");

        Assert.All(pages.Append(Readme).SelectMany(LinksOf), target => Assert.True(Path.Exists(target), target));
        Assert.Empty(pages.Except(LinksOf(Readme)));
    }

    private static IEnumerable<string> LinksOf(string page) =>
        LocalLink().Matches(File.ReadAllText(page))
            .Select(link => Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page)));

    [GeneratedRegex(@"\]\(([^):#]+)(#[^)]*)?\)")]
    private static partial Regex LocalLink();
}
