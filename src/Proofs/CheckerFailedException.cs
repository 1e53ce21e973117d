namespace Symbreak.Proofs;

/// <summary>
/// A check ended without a verdict: memory or the disk failed, or drat-trim timed out or crashed.
/// The proof may be right or wrong.
/// </summary>
public sealed class CheckerFailedException(string message, Exception? cause = null) : IOException(message, cause);
