using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Problems;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Search;

namespace Symbreak.Host.Running;

/// <summary>The one place where settings become an engine.</summary>
internal static class Engines
{
    public const string Default = "oracle=lp";

    /// <summary>Settings that shape the tree. The run stores them, and they hold for all its hosts.</summary>
    public static readonly IReadOnlyList<Setting> OfRun =
    [
        OracleFlags.Oracle, OracleFlags.Timeout, OracleFlags.TimeoutGrowth, OracleFlags.SwitchDepth, OracleFlags.MaxDepth,
        OracleFlags.Heuristic, OracleFlags.FirstBranch, OracleFlags.SymmetryConstraints, Settings.NoSymmetry, OracleFlags.Proofs,
    ];

    /// <summary>Those of <see cref="OfRun"/> that may change from one resume to the next.</summary>
    public static readonly IReadOnlyList<Setting> Adjustable =
        [.. OfRun.Where(setting => EngineText.Adjustable.Contains(setting.Name))];

    /// <summary>Settings that each process chooses for itself.</summary>
    public static readonly IReadOnlyList<Setting> OfHost = [Settings.Relaxation, OracleFlags.Solver, OracleFlags.ScipSettings];

    /// <summary>The text that the run stores for <see cref="OfRun"/>.</summary>
    public static string Describe(Invocation invocation, RunKind kind = RunKind.Solve) => EngineChoice.Describe(invocation, kind);

    /// <param name="joinedAs">See <see cref="OracleFiles"/>.</param>
    public static EngineFactory Factory(Invocation invocation, string? joinedAs = null)
    {
        return (problem, description, folder) =>
        {
            var choice = new EngineChoice(description);
            return choice.Oracle == "lp"
                ? new SearchEngine(problem.Model, SearchSettingsFor(invocation, problem, choice))
                : BlackBox(invocation, problem, choice, new OracleFiles(folder, joinedAs));
        };
    }

    public static SearchSettings SearchSettingsFor(Invocation invocation, Problem problem, EngineChoice choice)
    {
        var relaxation = Enum.Parse<RelaxationKind>(invocation.Get(Settings.Relaxation) ?? "auto", ignoreCase: true);
        var controls = choice.Controls;
        controls.Validate(problem.Model);

        return new SearchSettings(controls.UseSymmetry, relaxation)
        {
            InvarianceIsAssumed = problem.IsInvarianceAssumed,
            Prescribed = (choice.Heuristic, controls.FirstBranch) is (null or Heuristic.Lookahead, null)
                ? null
                : new PrescribedBranch(choice.Heuristic ?? Heuristic.Lookahead, controls.FirstBranch),
        };
    }

    private static OracleEngine BlackBox(Invocation invocation, Problem problem, EngineChoice choice, OracleFiles files)
    {
        var command = invocation.Get(OracleFlags.Solver);
        IOracle oracle = choice.Oracle switch
        {
            "sat" => new SatOracle(command, choice.KeepsProofs, files),
            "scip" => new ScipOracle(command, ScipSettings(invocation), choice.KeepsProofs, files),
            _ => new CpSatOracle(),
        };
        (oracle as ScipOracle)?.RequireExactMode();
        return new OracleEngine(problem, oracle, choice.Controls, files);
    }

    private static string ScipSettings(Invocation invocation) => invocation.Get(OracleFlags.ScipSettings) switch
    {
        null or "tuned" => ScipOracle.TunedSettings,
        "default" => "",
        var path => TextFile.Read(path, Limits.ProblemFileBytes),
    };
}
