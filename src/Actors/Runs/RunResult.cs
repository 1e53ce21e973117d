using System.Numerics;
using System.Text.Json.Serialization;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Wording;
using Symbreak.Solvers.Groups;

namespace Symbreak.Actors.Runs;

internal enum RunVerdict
{
    Unfinished,
    Infeasible,
    Feasible,
    Optimal,
}

/// <summary>What a run has shown. Once it is finished, the figures are the checker's.</summary>
internal sealed record RunResult(RunVerdict Status)
{
    /// <summary>The optimum, or the best value so far, times any <see cref="Denominator"/>.</summary>
    public long? Value { get; init; }

    /// <summary>Null unless the objective has fractions. It is then left out, as a seal covers the record's very text.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Denominator { get; init; }

    /// <summary>Each family by name, in the order declared.</summary>
    public IReadOnlyDictionary<string, Family>? Witness { get; init; }

    /// <summary>The witness's numbers; with no family, its variables that are not 0. Null if there are none to show.</summary>
    public IReadOnlyDictionary<string, long>? Numbers { get; init; }

    /// <summary>The witness's value for every variable of the model.</summary>
    public IReadOnlyList<long>? Values { get; init; }

    public long? Classes { get; init; }

    public BigInteger? Labelled { get; init; }

    public bool Certified { get; init; }

    /// <summary>The reasons of the assumptions in force, and anything else taken on trust.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>The problem's. Empty in a state that was stored without them.</summary>
    public IReadOnlyList<string> Warnings { get; init => field = value ?? []; } = [];

    /// <summary>Null until the run is prepared.</summary>
    public GroupSize? Symmetries { get; init; }

    /// <summary>The full path of the certificate.</summary>
    public string? Certificate { get; init; }

    public long Nodes { get; init; }

    public long Leaves { get; init; }

    /// <summary>The leaves that a black box refuted with no proof that could be checked.</summary>
    public long TrustedLeaves { get; init; }

    /// <summary>The open leaves of a partition. With any, the status stays unfinished.</summary>
    public long DeferredLeaves { get; init; }

    public IReadOnlyList<HostProgress> Hosts { get; init; } = [];

    /// <summary>What the checker found in a valid certificate.</summary>
    /// <param name="symmetries">Saves measuring the certificate's group again.</param>
    public static RunResult Of(Verdict verdict, string certificate, GroupSize? symmetries = null) => new(verdict.Status switch
    {
        VerdictStatus.Infeasible => RunVerdict.Infeasible,
        VerdictStatus.Feasible => RunVerdict.Feasible,
        VerdictStatus.Optimal => RunVerdict.Optimal,
        _ => RunVerdict.Unfinished,
    })
    {
        Value = verdict.Value,
        Denominator = verdict.Problem!.Model.Denominator,
        Witness = FamiliesOf(verdict.Problem.Model, verdict.Witness),
        Numbers = NumbersOf(verdict.Problem, verdict.Witness),
        Values = verdict.Witness?.Values,
        Classes = verdict.Classes,
        Labelled = verdict.Labelled,
        Certified = verdict.Certified,
        Assumptions = verdict.Assumptions,
        Warnings = verdict.Problem.Warnings,
        Symmetries = symmetries ?? ModelGroup.Of(verdict).Measure(),
        Certificate = certificate,
        Nodes = verdict.Nodes,
        Leaves = verdict.Leaves,
        TrustedLeaves = verdict.TrustedLeaves,
        DeferredLeaves = verdict.DeferredLeaves,
    };

    /// <summary>Adds what only the run knows: its hosts, and its nodes if the certificate needs no tree.</summary>
    public RunResult After(RunProgress progress) => Nodes == 0
        ? this with { Hosts = progress.Hosts, Nodes = progress.Nodes, Leaves = progress.Leaves }
        : this with { Hosts = progress.Hosts };

    public Finding ToFinding() => new(Status switch
    {
        RunVerdict.Infeasible => ProofStatus.Infeasible,
        RunVerdict.Feasible => ProofStatus.Feasible,
        RunVerdict.Optimal => ProofStatus.Optimal,
        _ => ProofStatus.Unfinished,
    })
    {
        Value = Value,
        Denominator = Denominator,
        Witness = Witness,
        Numbers = Numbers,
        Classes = Classes,
        Labelled = Labelled,
        Certified = Certified,
        Assumptions = Assumptions,
        Warnings = Warnings,
        Symmetries = Symmetries,
        Nodes = Nodes,
        Leaves = Leaves,
        TrustedLeaves = TrustedLeaves,
        DeferredLeaves = DeferredLeaves,
    };

    public static Dictionary<string, Family>? FamiliesOf(Model model, Solution? witness) =>
        witness is null ? null : model.Families.ToDictionary(name => name, name => model.FamilyIn(witness, name));

    public static Dictionary<string, long>? NumbersOf(Problem problem, Solution? witness) =>
        witness is null ? null : problem.NumbersIn(witness);
}

/// <summary>A run as seen from outside.</summary>
/// <param name="Live">A process is working on it now.</param>
/// <param name="Failure">Why it last stopped, if it failed.</param>
internal sealed record RunStatus(
    RunDefinition Definition, bool Live, RunResult Result, RunProgress Progress, string? Failure = null);
