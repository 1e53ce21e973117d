using Symbreak.Isomorphism;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Host.CommandLine;

/// <summary>The settings that choose an oracle, and the paper's controls.</summary>
internal static class OracleFlags
{
    private static readonly OracleSettings Defaults = new();

    public static readonly Setting<string?> Oracle =
        Setting.Choice("oracle", ["lp", "cpsat", "sat", "scip"],
            "What decides nodes. Default: lp, the certifying search; for partition, cpsat.");

    public static readonly Setting<string?> Solver =
        Setting.Text("solver", "COMMAND", "The program of the oracle sat or scip. Default: kissat, cadical or scip from PATH.");

    public static readonly Setting<string?> ScipSettings =
        Setting.Text(
            "scip-settings", "tuned|default|FILE", "The paper's tuned settings (the default), SCIP's own, or a settings file.");

    public static readonly Setting<bool> Proofs =
        Setting.Switch("proofs", "Keep a DRAT or VIPR proof of each leaf, so that the result is certified.");

    public static readonly Setting<TimeSpan?> Timeout =
        Setting.Seconds(
            "timeout", $"A black box's time for a node, down to the switch depth. Default: {Defaults.Timeout.TotalSeconds}.");

    public static readonly Setting<double?> TimeoutGrowth = Setting.Number(
        "timeout-growth", "R", 1, 1e6,
        $"The factor on the time for each level below that. Default: {Defaults.TimeoutGrowth}; for partition, 1.");

    public static readonly Setting<int?> SwitchDepth =
        Setting.Integer(
            "switch-depth", 0, int.MaxValue, $"The last depth with the plain timeout. Default: {Defaults.SwitchDepth}.");

    public static readonly Setting<int?> MaxDepth =
        Setting.Integer(
            "max-depth", 0, int.MaxValue, "A node this deep is solved without a timeout, or becomes a leaf of the partition.");

    public static readonly Setting<string?> Heuristic = Setting.Choice(
        "heuristic", ["lookahead", "smallest-class", "largest-class"],
        "How to choose a Branch. Default: lookahead for lp, else smallest-class.");

    public static readonly Setting<Subset?> FirstBranch =
        Setting.Parsed<Subset?>("first-branch", "SET", "The set to branch on first, as in '{1,2,3,4}'.", text => ParseSet(text));

    public static readonly Setting<bool> SymmetryConstraints =
        Setting.Switch("symmetry-constraints", "Add the paper's symmetry constraints to each node's problem.");

    public static readonly Setting<bool> SoFar =
        Setting.Switch("so-far", "Solve nothing more, and write a stopped partition's open nodes as its leaves.");

    private static Subset ParseSet(string text)
    {
        int[] elements =
        [
            .. (text.Trim() is ['{', .. var inside, '}'] ? inside : text).Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => byte.TryParse(word, out var element) ? element : 0),
        ];
        return elements.All(element => element is >= 1 and <= GroundSet.MaxWideSize) && text.Trim() != ""
            ? Subset.Of(elements)
            : throw new FormatException("expected a set such as '{1,2,3,4}', in quotes for the shell");
    }
}
