using System.Security.Cryptography;
using System.Text;

namespace Symbreak.Actors.Runs;

/// <summary>
/// Ties a finished run's recorded result to its question, and to the bytes of the certificate and the classes that the checker
/// saw. It has no key: it catches edits, damage and files from another run, and a forger is for <c>verify</c> to catch.
/// </summary>
/// <param name="Certificate">The file's SHA-256 digest.</param>
/// <param name="Classes">Likewise, in an enumeration.</param>
/// <param name="Record">The digest of those two, the question and the result.</param>
internal sealed record RunSeal(string? Certificate, string? Classes, string Record)
{
    /// <summary>For a result that the checker has just given.</summary>
    public static RunSeal Of(RunFolder folder, RunDefinition definition, RunResult result)
    {
        var files = new RunSeal(DigestOf(folder.Certificate), DigestOf(folder.Classes), "");
        return files with { Record = files.RecordOf(definition, result) };
    }

    /// <summary>Null if there is no such file.</summary>
    public static string? DigestOf(string path)
    {
        if (!File.Exists(path))
            return null;
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    public bool Covers(RunDefinition definition, RunResult result) => Record == RecordOf(definition, result);

    private string RecordOf(RunDefinition definition, RunResult result)
    {
        var recorded = Encoding.UTF8.GetString(StateWriter.BytesOf(result with { Certificate = null }));
        var text = $"{Certificate} {Classes} {definition.Fingerprint()} {definition.Problem.Compiler} {recorded}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
    }
}
