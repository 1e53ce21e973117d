using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Symbreak.Problems;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Runs;

internal enum RunKind
{
    Solve,
    Enumerate,
    Partition,
}

/// <summary>Builds a host's engine. The host supplies whatever must not come from the run, such as a solver's command.</summary>
/// <param name="engineSettings">What the run was started with: see <see cref="RunDefinition.Engine"/>.</param>
/// <param name="folder">The run's folder on this host, which may not exist yet.</param>
internal delegate IEngine EngineFactory(Problem problem, string engineSettings, string folder);

/// <summary>What a run asks. The question never changes, and is stored both in the folder and in the database.</summary>
/// <param name="Id">Tells this run from another start of the same question.</param>
/// <param name="Engine">
/// The <see cref="EngineText"/> at the start, the same for the same choices. It must be fit to show, and must never hold a
/// command: joining hosts read it from the database.
/// </param>
internal sealed record RunDefinition(int Format, string Id, RunKind Kind, ProblemSource Problem, string Engine)
{
    public const int CurrentFormat = 2;

    /// <summary>The PostgreSQL URL, without its password. Null while the journal is in the folder.</summary>
    public string? Journal { get; init; }

    /// <summary>The engine's settings since they last changed. They are no part of the fingerprint.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AdjustedEngine { get; init; }

    [JsonIgnore]
    public string CurrentEngine => AdjustedEngine ?? Engine;

    public static RunDefinition New(RunKind kind, ProblemSource problem, string engine) =>
        new(CurrentFormat, Guid.NewGuid().ToString("N")[..12], kind, problem, engine);

    /// <param name="origin">Where the text is from, for messages.</param>
    public static RunDefinition Parse(string json, string origin)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            var format = document.RootElement.GetProperty("format").GetInt32();
            RequireKnown(origin, "format", format, CurrentFormat);
            var definition = document.Deserialize(RunJson.Default.RunDefinition)!;
            if (definition.Problem is not { Name: not null, Text: not null, Parameters: not null })
                throw new JsonException("It lacks a part of the problem.");
            if (format == 1)
                return definition with { Problem = definition.Problem with { Compiler = 1 } };
            RequireKnown(origin, "compiler", definition.Problem.Compiler, ProblemSource.CurrentCompiler);
            return definition;
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new RunRefusedException($"{origin} is damaged: {error.Message}", error);
        }
    }

    public RunDefinition AdjustedTo(string engine) =>
        EngineText.AreSame(engine, CurrentEngine) ? this : this with { AdjustedEngine = engine };

    public string ToJson() => Encoding.UTF8.GetString(StateWriter.BytesOf(this));

    /// <summary>The problem as this run's compiler reads it, given the same source as any compiler has read it.</summary>
    public Problem AsStored(Problem asked) => asked.Source.Compiler == Problem.Compiler
        ? asked
        : Problems.Problem.Compile(asked.Source with { Compiler = Problem.Compiler });

    /// <summary>
    /// Names the question, so that the same command finds its run in PostgreSQL from any machine and in any release.
    /// The compiler is therefore no part of it, and an option only when it is set.
    /// </summary>
    public string Fingerprint()
    {
        var choices = $"{Kind} {Problem.Kind} {Problem.UseAssumptions}"
            + (Problem.AllIntegers ? " AllIntegers" : "") + (Problem.ReadFractions ? " ReadFractions" : "");
        string?[] parts = [choices, ParametersOf(Problem), Problem.Family, Problem.Map, Problem.Text, Engine];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))), 0, 8);
    }

    public void RequireSameAs(RunDefinition asked, string place)
    {
        var (was, now) = (Problem, asked.Problem);
        var difference =
            Kind != asked.Kind ? $"it was started with {Kind.ToString().ToLowerInvariant()}"
            : (was.Kind, was.Text, was.Map) != (now.Kind, now.Text, now.Map)
                ? $"the problem's text has changed from the {was.Name} it was started with"
            : ParametersOf(was) != ParametersOf(now) ? $"its parameters are {ParametersOf(was)}"
            : was.UseAssumptions != now.UseAssumptions
                ? $"it was started {(was.UseAssumptions ? "without" : "with")} --no-assumptions"
            : was.Family != now.Family ? $"its family is {was.Family}"
            : was.AllIntegers != now.AllIntegers
                ? $"it {(was.AllIntegers ? "reads" : "does not read")} continuous variables as integers"
            : was.ReadFractions != now.ReadFractions
                ? $"it {(was.ReadFractions ? "reads" : "does not read")} rounded decimals as fractions"
            : EngineText.FixedPart(Engine) != EngineText.FixedPart(asked.Engine)
                ? $"its solver settings are '{CurrentEngine}', not '{asked.Engine}'"
            : null;
        if (difference is not null)
            throw new RunRefusedException(
                $"{place} holds a different run: {difference}. Choose another folder with --run, or delete this one.");
    }

    private static void RequireKnown(string origin, string what, int version, int newest)
    {
        if (version < 1)
            throw new JsonException($"It names no {what} that exists.");
        if (version > newest)
            throw new RunRefusedException(
                $"{origin} has {what} {version}, and this release knows versions up to {newest}. Upgrade Symbreak.");
    }

    private static string ParametersOf(ProblemSource source) => string.Join(
        ' ', source.Parameters.OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => FormattableString.Invariant($"{pair.Key}={pair.Value}")));
}
