using System.Globalization;
using Symbreak.Actors.Runs;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Host.CommandLine;

/// <summary>
/// Every setting, declared once. One that was not given reads as null or false, and its user knows the default.
/// </summary>
internal static class Settings
{
    public static readonly Setting<bool> Json =
        Setting.Switch("json", "Print one JSON object, and nothing else, on standard output.");
    public static readonly Setting<string?> Config =
        Setting.Text("config", "FILE", "Read settings from lines of the form name = value.");
    public static readonly Setting<bool> Quiet = Setting.Switch("quiet", "Show no progress.");
    public static readonly Setting<bool> Verbose =
        Setting.Switch("verbose", "Show the whole log, and the stack trace of a failure.");
    public static readonly Setting<string?> Output = Setting.Text("output", "PATH", "Where to write.");

    public static readonly Setting<bool> NoAssumptions =
        Setting.Switch("no-assumptions", "Drop the problem's assume statements.");
    public static readonly Setting<string?> Family =
        Setting.Text("family", "PREFIX", "In an LP or MPS model, the family's variables: y for y_1_2_3.");
    public static readonly Setting<string?> Map = Setting.Text("map", "FILE", "For a CNF, the map from sets to variables.");
    public static readonly Setting<bool> Integers =
        Setting.Switch("integers", "In an LP or MPS model, read continuous variables as integers.");
    public static readonly Setting<bool> Fractions =
        Setting.Switch("fractions", "In an LP or MPS model, read rounded decimals as fractions: 0.166667 as 1/6.");

    public static readonly Setting<string?> Run =
        Setting.Text("run", "DIR", "The run's folder. Default: under symbreak-runs, named after the problem.");
    public static readonly Setting<int?> Workers =
        Setting.Integer("workers", 1, RunSettings.MaxPoolSize, "Workers on this machine. Default: one a core.");

    public static readonly Setting<int?> Canonicalizers =
        Setting.Integer(
            "canonicalizers", 1, RunSettings.MaxPoolSize, "The size of the canonicalization pool. Default: one for four cores.");

    public static readonly Setting<TimeSpan?> TimeLimit =
        Setting.Seconds("time-limit", "Stop after this long. The run can be resumed.");

    public static readonly Setting<TimeSpan?> Slice =
        Setting.Seconds("slice", $"The most work that a crash costs a worker. Default: {RunSettings.DefaultSlice.TotalSeconds}.");

    public static readonly Setting<string?> Journal =
        Setting.Text("journal", "URL", "postgresql://USER@HOST:PORT/DB. Default: SQLite in the run's folder.");
    public static readonly Setting<string?> Listen = Setting.Text("listen", "HOST:PORT", "Work in a cluster, at this address.");
    public static readonly Setting<string?> Key = Setting.Text("key", "FILE", "The cluster's key, from keygen.");

    public static readonly Setting<TimeSpan?> Patience =
        Setting.Seconds(
            "patience",
            $"How long to wait for the database or the first host. Default: {RunSettings.DefaultPatience.TotalSeconds}.");

    public static readonly Setting<bool> RequireCertified =
        Setting.Switch("require-certified", "Exit with 1 if a leaf rests on a solver's word or is left open.");

    public static readonly Setting<bool> Enumeration =
        Setting.Switch("enumeration", "Tune for enumerate.");

    public static readonly Setting<bool> NoSymmetry = Setting.Switch("no-symmetry", "Branch without using the symmetries.");

    public static readonly Setting<string?> Relaxation =
        Setting.Choice("relaxation", ["auto", "proximal", "highs"], "What solves the search's linear programs. Default: auto.");

    public static readonly Setting<string?> Format =
        Setting.Choice(
            "format",
            ["cnf", "lp", "mps", "opb", "vipr"],
            "Default: the output file's ending; for partition, lp with SCIP and otherwise cnf.");

    public static readonly Setting<int?> Limit =
        Setting.Integer("limit", 1, int.MaxValue, "With --format vipr, export only this many leaves.");

    public static readonly Setting<ObjectiveValue?> Target = Setting.Parsed<ObjectiveValue?>(
        "target", "VALUE", "Replace the objective by the demand that it be at least this good, as in 37 or 7/3.",
        text => ParseValue(text));

    public static readonly Setting<GroundSet?> Ground =
        Setting.Parsed<GroundSet?>("ground", "N", "The size of the ground set, or of each of its parts, as in 5,5.", ParseGround);

    public static readonly Setting<string?> Fixed =
        Setting.Text("fixed", "FILE", "Families that relabellings must keep. A fixed set is a family of one member.");

    /// <summary>What every command takes.</summary>
    public static readonly IReadOnlyList<Setting> Common = [Json, Config, Quiet, Verbose];

    private static ObjectiveValue ParseValue(string text)
    {
        var parts = text.Split('/');
        return parts.Length <= 2 && long.TryParse(parts[0], CultureInfo.InvariantCulture, out var numerator)
            && long.TryParse(parts.ElementAtOrDefault(1) ?? "1", CultureInfo.InvariantCulture, out var denominator)
            && denominator > 0
            ? new ObjectiveValue(numerator, denominator)
            : throw new FormatException("expected a whole number, or a fraction such as 7/3");
    }

    private static GroundSet ParseGround(string text)
    {
        int[] sizes = [.. text.Split(',').Select(part => byte.TryParse(part, out var size) ? size : -1)];
        return sizes.Min() >= 0 && sizes.Sum() <= GroundSet.MaxWideSize
            ? new GroundSet(sizes)
            : throw new FormatException(
                $"expected a size, or sizes with commas between them, of at most {GroundSet.MaxWideSize} in all");
    }
}
