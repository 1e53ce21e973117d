using System.Numerics;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Wording;

namespace Symbreak.Proofs;

internal enum VerdictStatus
{
    Invalid,
    Infeasible,
    Feasible,
    Optimal,

    /// <summary>Valid as far as it goes, but some leaves are left to other solvers.</summary>
    Unfinished,
}

/// <summary>Why a file proves nothing here.</summary>
internal enum Refusal
{
    /// <summary>It is a certificate, but cut off, damaged or wrong.</summary>
    Flawed,

    /// <summary>It does not begin as a certificate does.</summary>
    Foreign,

    /// <summary>It is from a later release, and its proof was not read.</summary>
    Newer,
}

/// <summary>
/// What the checker found. An invalid certificate has only a <see cref="Cause"/>, and perhaps a <see cref="Line"/>.
/// </summary>
internal sealed record Verdict(VerdictStatus Status)
{
    private const int LongestCause = 400;

    public Problem? Problem { get; init; }

    /// <summary>In the model's scale.</summary>
    public long? Value { get; init; }

    public ObjectiveValue? ExactValue => ObjectiveValue.Of(Value, Problem?.Model.Denominator);

    public Solution? Witness { get; init; }

    public long? Classes { get; init; }

    public BigInteger? Labelled { get; init; }

    /// <summary>The problem's own, and a line for any leaves that rest on a solver's word.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>The symmetries that the certificate lists. Null if its group is that of the relabellings.</summary>
    public IReadOnlyList<CheckerSymmetry>? Generators { get; init; }

    public long Nodes { get; init; }

    public long Leaves { get; init; }

    /// <summary>The leaves that a black box refuted with no proof, or with one that could not be checked here.</summary>
    public long TrustedLeaves { get; init; }

    /// <summary>The open leaves of a partition.</summary>
    public long DeferredLeaves { get; init; }

    public bool Certified => Status is not (VerdictStatus.Invalid or VerdictStatus.Unfinished) && TrustedLeaves == 0;

    public Refusal Refusal { get; init; }

    /// <summary>It may quote the file, but is one line that is safe to show.</summary>
    public string? Cause { get; init; }

    /// <summary>A line of the uncompressed text, from 1.</summary>
    public long? Line { get; init; }

    public static Verdict Of(InvalidProofException invalid) => new(VerdictStatus.Invalid)
    {
        Cause = PlainText.Line(invalid.Message, LongestCause),
        Line = invalid.Line,
        Refusal = invalid.Refusal,
    };

    /// <summary>For library users, to whom an invalid certificate is an exception.</summary>
    public Verdict OrThrow(string path) => this switch
    {
        { Status: not VerdictStatus.Invalid } => this,
        { Refusal: Refusal.Flawed } => throw new InvalidDataException($"{path} is invalid: {Cause}"),
        _ => throw new InvalidDataException($"{path}: {VerdictWords.Cause(this)}"),
    };
}
