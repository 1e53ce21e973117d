using System.Globalization;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Processes;

namespace Symbreak.Solvers.Oracles;

/// <summary>
/// SCIP 10 in its exact mode, as a process. It works in a folder of its own, so that no path needs quoting for its dialog.
/// </summary>
/// <param name="command">Null for <c>scip</c> from PATH.</param>
/// <param name="settings">Lines of a SCIP settings file.</param>
internal sealed class ScipOracle(string? command, string settings, bool keepProofs, OracleFiles files) : IOracle
{
    public const string TunedSettings = "conflict/enable = FALSE\nseparating/gomory/freq = -1\n";

    private const string Program = "node.lp";
    private const string Answer = "node.sol";
    private const string Proof = "node.vipr";

    // A certificate does not cover presolving, and leaves the derivations of cuts for viprcomp to complete.
    private const string ProofSettings =
        $"certificate/filename = \"{Proof}\"\npresolving/maxrounds = 0\nseparating/gomory/freq = -1\n";

    /// <summary>SCIP's number for no limit.</summary>
    private const double Infinity = 1e20;

    // SCIP may overrun its timeout by both of these before it is killed. Stopping by itself saves its best solution.
    private const double OverrunFactor = 1.1;
    private static readonly TimeSpan OverrunTime = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan TrialPatience = TimeSpan.FromMinutes(1);

    /// <summary>
    /// Tries SCIP on a tiny program. Any other fault than the lack of an exact mode is left for the run to meet and retry.
    /// </summary>
    /// <exception cref="ProblemException">It is a SCIP without exact mode.</exception>
    public void RequireExactMode()
    {
        if (Find() is not { } scip)
            return;
        using var workspace = new OracleFiles.Workspace(Directory.CreateTempSubdirectory("symbreak-").FullName);
        File.WriteAllText(workspace.PathOf(Program), "Maximize\n obj: x\nSubject To\n r1: 2 x <= 3\nGenerals\n x\nEnd\n");
        var (_, transcript) = Run(scip, workspace, "", TrialPatience, CancellationToken.None);
        if (transcript is { IsScip: true, IsExact: false })
            throw new ProblemException(
                $"{scip.Program} has no exact mode.", "The oracle scip needs SCIP 10 or later, built with EXACTSOLVE=on.");
    }

    public OracleAnswer Solve(NodeProblem problem, TimeSpan? timeout, CancellationToken cancellation)
    {
        var scip = Find() ?? throw OracleException.Missing(command ?? "scip");
        using var workspace = files.NewWorkspace();
        NodeFiles.Write(workspace.PathOf(Program), LeafFormat.LpWithoutConstant, problem, cancellation);
        var limit = FormattableString.Invariant($"timing/clocktype = 1\nlimits/time = {timeout?.TotalSeconds ?? Infinity}\n");
        var patience = (timeout * OverrunFactor) + OverrunTime;
        var (ending, transcript) =
            Run(scip, workspace, $"{settings}\n{limit}{(keepProofs ? ProofSettings : "")}", patience, cancellation);
        if (ending.ExitCode is null)
            return OracleAnswer.Unknown;

        // A limit can stop SCIP before it has said that it is in exact mode. It then claims nothing that needs that mode.
        if (ending.ExitCode != 0 || !(transcript.IsExact || transcript.HitLimit) || !File.Exists(workspace.PathOf(Answer)))
            throw OracleException.From(scip, ending, "did not finish a solve in exact mode");

        var solution = ReadSolution(workspace.PathOf(Answer), problem.Model);
        if (solution is not null && !problem.Admits(solution))
            throw OracleException.From(scip, ending, "returned a false solution");
        return (transcript.Status, solution) switch
        {
            ("problem is solved [infeasible]", null) => OracleAnswer.Refuted(KeptProof()),
            ("problem is solved [optimal solution found]", { } best) when problem.Model.Objective is not null =>
                OracleAnswer.Optimal(best, KeptProof()),
            (_, { } found) => OracleAnswer.Witness(found),
            _ when transcript.HitLimit => OracleAnswer.Unknown,
            _ => throw OracleException.From(scip, ending, "gave no answer"),
        };

        ProofFile? KeptProof() => keepProofs ? workspace.Rescue(Proof, ProofFormat.Vipr, scip, ending) : null;
    }

    private static (ChildResult Ending, Transcript Transcript) Run(
        ExternalCommand scip, OracleFiles.Workspace workspace, string settings, TimeSpan? patience,
        CancellationToken cancellation)
    {
        File.WriteAllText(workspace.PathOf("node.set"), $"{settings}\nexact/enable = TRUE\ndisplay/verblevel = 4\n");
        string[] arguments =
            ["-s", "node.set", "-c", $"read {Program}", "-c", "optimize", "-c", $"write solution {Answer}", "-c", "quit"];
        var transcript = new Transcript();
        return (ChildProcess.Run(scip, arguments, workspace.Folder, patience, transcript.Read, cancellation), transcript);
    }

    /// <summary>Null if the file has none. A value that is not an integer is left at 0, for the exact check to judge.</summary>
    private static Solution? ReadSolution(string path, Model model)
    {
        var lines = File.ReadLines(path).SkipWhile(line => !line.StartsWith("objective value:", StringComparison.Ordinal))
            .ToList();
        var values = new Dictionary<string, long>();
        foreach (var words in lines.Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)))
        {
            if (words is [var name, var text, ..]
                && long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value))
                values[name] = value;
        }

        return lines.Count == 0
            ? null
            : new Solution([.. VariableNames.Of(model).Select(name => values.GetValueOrDefault(name))]);
    }

    private ExternalCommand? Find() => ExternalCommand.Parse(command ?? "scip") is { } scip
        ? scip with { Arguments = [.. scip.Arguments.Select(word => File.Exists(word) ? Path.GetFullPath(word) : word)] }
        : null;

    private sealed class Transcript
    {
        public bool IsScip { get; private set; }

        public bool IsExact { get; private set; }

        public string Status { get; private set; } = "";

        /// <summary>It stopped at a limit on time, nodes, memory, the gap or the like.</summary>
        public bool HitLimit => Status.EndsWith("limit reached]", StringComparison.Ordinal);

        public void Read(string line)
        {
            IsScip |= line.StartsWith("SCIP version", StringComparison.Ordinal);
            IsExact |= line is "presolving (in exact solving mode):" or "solving problem in exact solving mode";
            if (line.StartsWith("SCIP Status", StringComparison.Ordinal))
                Status = line[(line.IndexOf(':') + 1)..].Trim();
        }
    }
}
