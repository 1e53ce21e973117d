using System.Text.RegularExpressions;
using Symbreak.Actors.Runs;
using Symbreak.Host.Reports;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

public sealed partial class ReportTests : IDisposable
{
    private static readonly string Chromium = Programs.Find("chromium", "chromium-browser", "google-chrome");

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [SkippableFact]
    public async Task A_report_shows_the_verdict_and_keeps_the_problem_as_text()
    {
        const string Markup = "</pre></title><script>document.title = 'ran'</script><b id=stray>";
        workspace.Write("a<b>.fam", $"# {Markup}\n{BuiltInProblems.TextOf("turan")}\nassume \"{Markup}\": count(S in F) >= 0\n");
        await workspace.Answer("solve a<b>.fam n=6 --run here");

        (await workspace.Run("report here --output page.html")).Expect(0);

        var page = Render("page.html");
        Assert.Contains("<title>a&lt;b&gt;.fam n=6 · Symbreak</title>", page, StringComparison.Ordinal);
        Assert.Contains("the maximum for a&lt;b&gt;.fam n=6 is 14.", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<b id", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("(src|href)=", page);
        Assert.Equal(14, GridColumn().Count(page));
        Assert.Matches(TreeRow(), page);
    }

    [SkippableFact]
    public void A_hundred_thousand_nodes_make_a_small_page_that_draws_few_rows()
    {
        using (var file = File.CreateText(workspace.PathOf("page.html")))
            ReportPage.Write(file, Problem.Load("turan").Source, new RunResult(RunVerdict.Unfinished), RandomTree(100_001));

        var page = Render("page.html");

        Assert.InRange(new FileInfo(workspace.PathOf("page.html")).Length, 1, 4_000_000);
        Assert.InRange(TreeRow().Count(page), 30, 40);
        Assert.Contains("700,007 nodes", page, StringComparison.Ordinal);
        Assert.Matches(@">take \{\d.*>ban \{\d", page);
    }

    [SkippableFact]
    public void Branches_are_labelled_by_sets_of_64_points_and_by_the_names_of_other_variables()
    {
        var problem = Problem.Parse("ground 64\nfamily F of S where size(S) = 2\nfamily G of S where size(S) = 1\nint z in 0..1");
        var last = problem.Model.Variables.Length - 1;
        var node = new Node([
            new(Subset.Of(33, 64), Taken: true),
            new(Subset.Of(1, 32), Taken: false, Absent: true),
            new(default, Taken: true) { Variable = last - 1 },
            new(default, Taken: false, Absent: true) { Variable = last },
        ]);
        using (var file = File.CreateText(workspace.PathOf("page.html")))
            ReportPage.Write(file, problem.Source, new RunResult(RunVerdict.Unfinished), [Settled(0, null, node, 0, 1, 0)]);

        Assert.Matches(@">take \{33,64}<.*>ban the absence of \{1,32}<.*>take \{64} in G<.*>ban z = 0<", Render("page.html"));
    }

    [Fact]
    public void The_charts_count_leaves_and_busy_workers_and_leave_out_stops()
    {
        var charts = new TimeCharts();
        foreach (var (start, seconds, children) in new[] { (0, 2.0, 1), (0, 2.0, 0), (9000, 2.0, 0), (9000, 0.002, 0) })
            charts.Add(Settled(0, null, Node.Root, start, seconds, children));

        Assert.Equal(
            [(1, 1.0), (16, 2.0)],
            charts.LeafTimes().Bars.Select((bar, index) => (index, bar.Height)).Where(bar => bar.Height > 0));
        Assert.Equal(
            (2, 1), (Math.Round(charts.WorkerUse().Bars[30].Height, 3), Math.Round(charts.WorkerUse().Bars[90].Height, 3)));
    }

    private static DurableNode Settled(long id, long? parent, Node node, double start, double seconds, int children) =>
        new(
            id,
            parent,
            node,
            "local",
            0,
            DateTimeOffset.UnixEpoch.AddSeconds(start),
            TimeSpan.FromSeconds(seconds),
            7,
            1,
            children,
            false);

    private static IEnumerable<DurableNode> RandomTree(int size)
    {
        var random = new Random(1);
        List<(long? Parent, Node Node)> open = [(null, Node.Root)];
        for (var id = 0; id < size; id++)
        {
            var index = random.Next(open.Count);
            var (parent, node) = open[index];
            open[index] = open[^1];
            open.RemoveAt(open.Count - 1);
            var splits = id + open.Count + 3 <= size;
            if (splits)
            {
                var (take, ban) = node.Branch(new Subset((ushort)random.Next(1, 512)));
                open.AddRange([(id, take), (id, ban)]);
            }

            yield return Settled(
                id,
                parent,
                node,
                id * 0.01,
                Math.Pow(10, (random.NextDouble() * 2) + (random.NextDouble() * 2) - 3),
                splits ? 2 : 0);
        }
    }

    [GeneratedRegex("class=\"row\"")]
    private static partial Regex TreeRow();

    [GeneratedRegex(@"<title>\{[\d,]*\}</title>")]
    private static partial Regex GridColumn();

    /// <summary>The page after its script has run.</summary>
    private string Render(string name)
    {
        Skip.If(Chromium is null, "Chromium is not on PATH.");
        var (exitCode, output) = Programs.Run(Chromium,
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=" + workspace.PathOf("browser"),
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            "--dump-dom", new Uri(workspace.PathOf(name)).AbsoluteUri,
        ]);
        Assert.True(exitCode == 0, output);
        return output.Split("</html>")[0];
    }
}
