using System.Globalization;
using Symbreak.Solvers.Oracles;
using Symbreak.Tests.Support;

namespace Symbreak.Benchmarks.Peers;

/// <param name="Answer">The optimum, a count, "feasible" or "infeasible"; null if the time ran out.</param>
internal sealed record PeerResult(string? Answer, string Nodes, Usage Usage)
{
    public string Cell(string expected) =>
        Answer is null ? "time-out"
        : Answer != expected ? $"**answers {Answer}**"
        : $"{Usage}{(Nodes.Length > 0 ? $" ({Nodes})" : "")}";
}

/// <summary>Other solvers, each as a process on our exported model, so that all are measured alike.</summary>
internal static class Peer
{
    public static bool HasScip => Programs.Find("scip") is not null;

    /// <summary>Exact mode uses the paper's tuned settings; floating point uses SCIP's defaults.</summary>
    public static PeerResult Scip(string model, bool exact, int cap)
    {
        var settings = Path.ChangeExtension(model, ".set");
        File.WriteAllText(settings, $"limits/time = {cap}\n" + (exact ? ScipOracle.TunedSettings + "exact/enable = TRUE\n" : ""));
        var usage = Usage.Of(Programs.Find("scip"), "-s", settings, "-f", model);
        var answer = usage.Find(@"SCIP Status +: (.*)") switch
        {
            "problem is solved [infeasible]" => "infeasible",
            "problem is solved [optimal solution found]" => Rounded(usage.Find(@"Primal Bound +: (\S+)")),
            "solving was interrupted [time limit reached]" => null,
            _ => throw new InvalidOperationException($"SCIP gave no answer:\n{usage.Output}"),
        };
        return new PeerResult(answer, usage.Find(@"Solving Nodes +: (\d+)"), usage);
    }

    public static PeerResult CpSat(string model, int cap)
    {
        var usage = Usage.Of("dotnet", typeof(Peer).Assembly.Location, CpSatCommand.Name, model, $"{cap}");
        var answer = usage.Find(@"answer (\S+)");
        return answer.Length > 0
            ? new PeerResult(answer == CpSatCommand.TimedOut ? null : answer, "", usage)
            : throw new InvalidOperationException($"CP-SAT gave no answer:\n{usage.Output}");
    }

    private static string Rounded(string number) => $"{(long)Math.Round(double.Parse(number, CultureInfo.InvariantCulture))}";
}
