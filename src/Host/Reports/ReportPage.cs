using System.Net;
using System.Security.Cryptography;
using System.Text;
using Symbreak.Actors.Runs;
using Symbreak.Host.Output;
using Symbreak.Problems;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Reports;

/// <summary>One page about a run, which needs nothing else. Its policy lets no script run but its own.</summary>
internal static class ReportPage
{
    public static void Write(TextWriter page, ProblemSource source, RunResult result, IEnumerable<DurableNode> nodes)
    {
        var question = Question.Of(source);
        var tree = new BranchTree();
        var charts = new TimeCharts();
        foreach (var node in nodes)
        {
            tree.Add(node);
            charts.Add(node);
        }

        var script = Resource("report.js");
        var scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        page.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{scriptHash}'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(question.Title)} · Symbreak</title>
            <style>{Resource("report.css")}</style>
            """);
        WriteVerdict(page, question, result);
        WriteWitness(page, question, result);
        WriteChart(page, "Leaf times", "Each leaf here is an attempt that left nothing open.", charts.LeafTimes());
        WriteChart(
            page, "Worker use", "Stored attempts only. Time during which the run was stopped is left out.", charts.WorkerUse());
        page.Write("""
            <h2>Takes and bans</h2>
            <p class="note">The top of the search tree, down to the nodes at which an attempt began.
            A row is shaded by the time spent at and below it.</p>
            <div id="tree"></div>
            <script type="application/json" id="vertices">
            """);
        tree.WriteJson(page, new Lazy<Problem>(() => Problem.Compile(source)));
        page.WriteLine($"</script>\n<script>{script}</script>\n</html>");
    }

    private static void WriteVerdict(TextWriter page, Question question, RunResult result)
    {
        page.WriteLine($"<h1>{Escape(question.Title)}</h1>\n<p>{Escape(question.Description)}</p>");
        page.WriteLine($"""<section class="verdict{(result.Certified ? " certified" : "")}">""");
        page.WriteLine($"<p><strong>{Escape(FindingWords.Verdict(question, result.ToFinding()))}</strong></p>");
        if (result.Symmetries is { } symmetries)
            page.WriteLine($"<p>{Escape(symmetries.Sentence())}</p>");
        if (result.Assumptions.Count > 0)
            page.WriteLine(
                $"<p>Taken on trust:</p><ul>{string.Concat(result.Assumptions.Select(reason => $"<li>{Escape(reason)}</li>"))}</ul>");
        page.WriteLine($"<p>{Escape(FindingWords.Evidence(result.ToFinding()))}</p></section>");

        const int longestSource = 20_000;
        var source = question.Text.Length > longestSource ? question.Text[..longestSource] + "\n…" : question.Text;
        var lines = string.Join('\n', source.Split('\n').Select(Escape));
        page.WriteLine($"""<h2>Statement</h2><p class="note">Run as {Escape(question.Title)}.</p><pre>{lines}</pre>""");
    }

    private static void WriteWitness(TextWriter page, Question question, RunResult result)
    {
        if (result.Witness is not { } witness)
            return;
        var largestElement = witness.Values.SelectMany(family => family.Members).SelectMany(set => set.Elements).DefaultIfEmpty(1)
            .Max();
        page.WriteLine("<h2>Witness</h2>");
        if (result.Numbers is { } numbers)
            page.WriteLine($"<p>{Escape(FindingWords.Numbers(numbers, isWholeWitness: witness.Count == 0))}</p>");
        if (witness.Count > 0)
            page.WriteLine("""<p class="note">A row for each element, and a column for each set.</p>""");
        foreach (var (name, family) in witness)
        {
            page.WriteLine($"<h3>{Escape(name)}: {Phrases.Count(family.Members.Length, "set")}</h3>");
            IncidenceGrid.Write(page, family, question.GroundSize ?? largestElement);
        }
    }

    private static void WriteChart(TextWriter page, string title, string note, BarChart? chart) =>
        page.WriteLine($"""<h2>{title}</h2><p class="note">{note}</p>{chart?.ToSvg() ?? "<p>Nothing to show yet.</p>"}""");

    private static string Escape(string text) => WebUtility.HtmlEncode(PlainText.Escape(text));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
