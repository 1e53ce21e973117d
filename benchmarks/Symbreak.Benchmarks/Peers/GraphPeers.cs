using System.Numerics;
using System.Text;
using Symbreak.Tests.Support;

namespace Symbreak.Benchmarks.Peers;

/// <summary>The graphs on so many vertices that have no clique, and no independent set, of the given sizes.</summary>
internal sealed record GraphQuestion(int Vertices, int? Clique = null, int? Independent = null);

/// <summary>The peers that know graphs alone: SAT Modulo Symmetries, and nauty's generator.</summary>
internal static class GraphPeers
{
    public static string? SmsProgram { get; } = Programs.Find("smsg");

    public static string? GengProgram { get; } = Programs.Find("nauty-geng", "geng");

    /// <summary>geng can forbid some small cliques, but no independent set.</summary>
    public static bool SuitsGeng(GraphQuestion question) => question is { Clique: null, Independent: null };

    /// <summary>SMS takes the first variables for the edges, row by row above the diagonal of the adjacency matrix.</summary>
    public static string Dimacs(GraphQuestion question)
    {
        var n = question.Vertices;
        var edges = (from u in Enumerable.Range(0, n) from v in Enumerable.Range(0, n) where u < v select (1 << u) | (1 << v))
            .ToArray();
        string[] clauses = [.. Clauses(question.Independent, sign: 1), .. Clauses(question.Clique, sign: -1)];
        return new StringBuilder($"p cnf {edges.Length} {clauses.Length}\n").AppendJoin("", clauses).ToString();

        IEnumerable<string> Clauses(int? size, int sign) =>
            from set in Enumerable.Range(0, 1 << n)
            where BitOperations.PopCount((uint)set) == size
            let inside = edges.Index().Where(edge => (edge.Item & ~set) == 0)
            select string.Join(' ', inside.Select(edge => sign * (edge.Index + 1))) + " 0\n";
    }

    /// <param name="formula">A file that holds the question's <see cref="Dimacs"/>.</param>
    /// <param name="lists">Counts the graphs up to isomorphism, and does not stop at the first.</param>
    public static PeerResult Sms(GraphQuestion question, string formula, bool lists, int cap)
    {
        string[] mode = lists ? ["--all-graphs", "--hide-graphs"] : [];
        var usage = Usage.Within(cap, SmsProgram!, ["--vertices", $"{question.Vertices}", "--dimacs", formula, .. mode]);
        return ResultOf("SMS", usage, cap, usage.Find(@"Result: (\d+)") switch
        {
            "20" when lists => usage.Find(@"Number of graphs: (\d+)"),
            "20" => "infeasible",
            "10" when !lists => "feasible",
            _ => "",
        });
    }

    /// <summary>Counts the graphs without printing them.</summary>
    public static PeerResult Geng(GraphQuestion question, int cap)
    {
        var usage = Usage.Within(cap, GengProgram!, "-u", $"{question.Vertices}");
        return ResultOf("geng", usage, cap, usage.Find(@"(\d+) graphs generated"));
    }

    private static PeerResult ResultOf(string name, Usage usage, int cap, string answer) =>
        answer.Length > 0 ? new PeerResult(answer, "", usage)
        : usage.Wall >= cap ? new PeerResult(null, "", usage)
        : throw new InvalidOperationException($"{name} gave no answer:\n{usage.Output}");
}
