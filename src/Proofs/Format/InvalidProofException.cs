namespace Symbreak.Proofs.Format;

/// <summary>A certificate, or a solver's proof, is damaged or does not show what it says.</summary>
internal sealed class InvalidProofException(string cause, long? line = null) : Exception(cause)
{
    /// <summary>The line of the uncompressed text, from 1.</summary>
    public long? Line { get; } = line;

    public Refusal Refusal { get; init; }
}
