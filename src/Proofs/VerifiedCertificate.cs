using System.Numerics;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Wording;

namespace Symbreak.Proofs;

/// <summary>
/// A certificate that has passed its check. It is a proof only if it is <see cref="Certified"/>, and then of the
/// <see cref="Problem"/> in the file, whatever its name. Whatever does not apply is null.
/// </summary>
public sealed class VerifiedCertificate
{
    private readonly Verdict verdict;
    private readonly Finding finding;

    private VerifiedCertificate(Verdict verdict)
    {
        this.verdict = verdict;
        finding = Finding.Of(verdict);
    }

    /// <summary>Compiled from the source in the file. Compare its <see cref="Problem.Source"/> with what you mean.</summary>
    public Problem Problem => verdict.Problem!;

    public ProofStatus Status => finding.Status;

    /// <summary>The objective's value at the witness. Null too if it is not a whole number.</summary>
    public long? Value => ExactValue?.Whole;

    /// <summary>The objective's value at the witness, whole or not.</summary>
    public ObjectiveValue? ExactValue => finding.ExactValue;

    /// <summary>Each family of the witness, by name.</summary>
    public IReadOnlyDictionary<string, Family>? Witness => finding.Witness;

    /// <summary>The same witness, as a value for each variable of the model.</summary>
    public Solution? Solution => verdict.Witness;

    /// <summary>From an enumeration, the number of isomorphism classes.</summary>
    public long? Classes => finding.Classes;

    /// <summary>From an enumeration, the sum of the classes' sizes.</summary>
    public BigInteger? Labelled => finding.Labelled;

    /// <summary>False if a leaf rests on a solver's word or is left to other solvers.</summary>
    public bool Certified => finding.Certified;

    /// <summary>The reasons of the assumptions in force, and anything else taken on trust.</summary>
    public IReadOnlyList<string> Assumptions => finding.Assumptions;

    /// <summary>
    /// Checks a certificate file. No other program is started, so leaves with DRAT proofs count as resting on a solver's word.
    /// </summary>
    /// <exception cref="InvalidDataException">The certificate is invalid or damaged, or needs a later release.</exception>
    /// <exception cref="CheckerFailedException">The check could not be finished.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static VerifiedCertificate Check(string path, CancellationToken cancellation = default) =>
        new(Checker.Check(path, new CheckOptions { Cancellation = cancellation }).OrThrow(path));

    /// <summary>The source, the result, and each thing taken on trust, as the command <c>verify</c> words them.</summary>
    public override string ToString() => string.Join('\n', VerdictWords.Lines(verdict, VerdictWords.WidthOffTerminal));
}
