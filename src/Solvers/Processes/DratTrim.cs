using Symbreak.Proofs.Oracles;

namespace Symbreak.Solvers.Processes;

/// <summary>The drat-trim on PATH, as the checker calls it.</summary>
internal sealed class DratTrim(ExternalCommand command) : IDratChecker
{
    /// <summary>Null if there is none.</summary>
    public static DratTrim? Find() => ExternalCommand.Find("drat-trim") is { } command ? new DratTrim(command) : null;

    public DratRun Run(string formula, string proof, Action<string> onLine, CancellationToken cancellation)
    {
        var ending = ChildProcess.Run(
            command, [formula, proof], Path.GetDirectoryName(formula)!, timeout: null, onLine, cancellation);
        return new DratRun(ending.ExitCode, ending.LastOutput);
    }
}
