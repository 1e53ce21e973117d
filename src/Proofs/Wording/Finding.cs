using System.Numerics;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Proofs.Wording;

/// <summary>A result in the terms of its problem: what the checker found, or how far a run has come.</summary>
internal sealed record Finding(ProofStatus Status)
{
    /// <summary>The objective's value times any <see cref="Denominator"/>.</summary>
    public long? Value { get; init; }

    /// <summary>Null unless the objective has fractions.</summary>
    public long? Denominator { get; init; }

    public ObjectiveValue? ExactValue => ObjectiveValue.Of(Value, Denominator);

    /// <summary>Each family by name, in the order declared.</summary>
    public IReadOnlyDictionary<string, Family>? Witness { get; init; }

    /// <summary>The witness's numbers; with no family, its variables that are not 0.</summary>
    public IReadOnlyDictionary<string, long>? Numbers { get; init; }

    public long? Classes { get; init; }

    public BigInteger? Labelled { get; init; }

    public bool Certified { get; init; }

    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Null where it is not known: to the checker, and before a run is prepared.</summary>
    public GroupSize? Symmetries { get; init; }

    public long Nodes { get; init; }

    public long Leaves { get; init; }

    public long TrustedLeaves { get; init; }

    public long DeferredLeaves { get; init; }

    /// <param name="verdict">Any but an invalid one.</param>
    public static Finding Of(Verdict verdict)
    {
        var problem = verdict.Problem!;
        var witness = verdict.Witness;
        return new Finding(StatusOf(verdict))
        {
            Value = verdict.Value,
            Denominator = problem.Model.Denominator,
            Witness = witness is null
                ? null
                : problem.Model.Families.ToDictionary(name => name, name => problem.Model.FamilyIn(witness, name)),
            Numbers = witness is null ? null : problem.NumbersIn(witness),
            Classes = verdict.Classes,
            Labelled = verdict.Labelled,
            Certified = verdict.Certified,
            Assumptions = verdict.Assumptions,
            Warnings = [.. problem.Warnings.Select(warning => WithSafeName(warning, problem.Source.Name))],
            Nodes = verdict.Nodes,
            Leaves = verdict.Leaves,
            TrustedLeaves = verdict.TrustedLeaves,
            DeferredLeaves = verdict.DeferredLeaves,
        };
    }

    private static string WithSafeName(string warning, string name) =>
        warning.IndexOf($"{name}:", StringComparison.Ordinal) is >= 0 and var at
            ? warning[..at] + PlainText.Name(name) + warning[(at + name.Length)..]
            : warning;

    private static ProofStatus StatusOf(Verdict verdict) => verdict.Status switch
    {
        VerdictStatus.Infeasible => ProofStatus.Infeasible,
        VerdictStatus.Feasible => ProofStatus.Feasible,
        VerdictStatus.Optimal => ProofStatus.Optimal,
        _ => ProofStatus.Unfinished,
    };
}
