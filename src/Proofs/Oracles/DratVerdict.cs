using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Oracles;

/// <summary>
/// Reads what one run of drat-trim says. Neither its words nor its exit code will do alone. It exits with 0 when time or memory
/// runs out, and with 1 when it accepts a formula whose own units clash. It also quotes an overlong comment of the proof, in
/// which anything may stand, and then exits with 80.
/// </summary>
internal sealed class DratVerdict
{
    private string? status;
    private int statuses;
    private bool isTrivial;

    public void Read(string line)
    {
        isTrivial |= line == "c trivial UNSAT";
        if (!line.StartsWith("s ", StringComparison.Ordinal))
            return;
        status = line.TrimEnd();
        statuses++;
    }

    /// <summary>Throws unless the program accepted the proof and ended as it then does.</summary>
    public void Confirm(DratRun ending, string proofName)
    {
        var hasSpoken = statuses == 1 && ending.ExitCode is 0 or 1;
        if (hasSpoken && status == "s VERIFIED" && (ending.ExitCode == 0 || isTrivial))
            return;
        if (hasSpoken && status is "s NOT VERIFIED" or "s DERIVATION")
            throw new InvalidProofException($"drat-trim does not accept {proofName} as a proof about this node");
        var failure = status == "s TIMEOUT" || ending.ExitCode is null
            ? "ran out of time"
            : $"ended with the exit code {ending.ExitCode} and no verdict";
        throw new CheckerFailedException($"The check could not be finished: on {proofName}, drat-trim {failure}.");
    }
}
