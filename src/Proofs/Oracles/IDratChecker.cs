namespace Symbreak.Proofs.Oracles;

/// <summary>How a run of drat-trim ended.</summary>
/// <param name="LastOutput">Its last lines, fit to print.</param>
internal sealed record DratRun(int? ExitCode, string LastOutput);

/// <summary>Runs drat-trim. The checker starts no process itself, but it alone judges what the program says.</summary>
internal interface IDratChecker
{
    /// <param name="onLine">Gets each line of standard output.</param>
    DratRun Run(string formula, string proof, Action<string> onLine, CancellationToken cancellation);
}
