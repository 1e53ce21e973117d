using System.Security.Cryptography;
using System.Text;
using Symbreak.Proofs;
using Symbreak.Solvers.Processes;

namespace Symbreak.Actors.Runs;

/// <summary>Tells whether a finished run's result still speaks for the black boxes' proofs in its folder.</summary>
/// <param name="Digest">Of the files' names, sizes and dates.</param>
/// <param name="Unchecked">There are DRAT proofs, and no drat-trim to check them.</param>
internal sealed record ProofsStamp(string Digest, bool Unchecked)
{
    public static ProofsStamp Of(RunFolder folder)
    {
        var proofs = new DirectoryInfo(folder.PathOf(Checker.ProofFolderName));
        var files = proofs.Exists ? proofs.GetFiles() : [];
        var lines = files.Select(file => FormattableString.Invariant($"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}"));
        var digest = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines.Order(StringComparer.Ordinal))));
        return new ProofsStamp(
            Convert.ToHexStringLower(digest), files.Any(file => file.Extension == ".drat") && DratTrim.Find() is null);
    }

    /// <summary>False if the files have changed since the stamp, or if more of them can be checked now.</summary>
    /// <param name="stamp">Null in a state from before there were stamps.</param>
    public static bool Holds(ProofsStamp? stamp, RunFolder folder, RunDefinition definition) => stamp is null
        ? !EngineText.AsksForProofs(definition.Engine) && !Directory.Exists(folder.PathOf(Checker.ProofFolderName))
        : Of(folder) is var now && now.Digest == stamp.Digest && (now.Unchecked || !stamp.Unchecked);
}
