using System.Security.Cryptography;
using Symbreak.Proofs;
using Symbreak.Solvers.Processes;

namespace Symbreak.Solvers.Oracles;

/// <summary>The places in a run's folder for what solvers read and write. Nothing is touched until a solver needs it.</summary>
internal sealed class OracleFiles
{
    private const int UniqueDigits = 12;

    private readonly string proofs;
    private readonly Lazy<string> scratch;

    /// <param name="joinedAs">
    /// On a joining host, a name that no other live host has. They do not lock the folder, and may share it on a network's disk.
    /// </param>
    public OracleFiles(string runFolder, string? joinedAs = null)
    {
        proofs = Path.GetFullPath(Path.Join(runFolder, Checker.ProofFolderName));

        // By the first attempt this process holds the folder's lock or the name, so what is there was left by a killed one.
        scratch = new Lazy<string>(() =>
        {
            var path = Path.GetFullPath(joinedAs is null
                ? Path.Join(runFolder, "scratch")
                : Path.Join(runFolder, "joined-scratch", string.Concat(joinedAs.Select(FitForName))));
            if (Directory.Exists(path))
                Directory.Delete(path, recursive: true);
            return path;
        });
    }

    /// <summary>An empty folder for one call of a solver.</summary>
    public Workspace NewWorkspace() => new(Directory.CreateDirectory(Path.Join(scratch.Value, Unique())).FullName);

    /// <summary>Stores a proof durably, under a name that no other attempt at the node has, and gives that name.</summary>
    public string Keep(ProofFile proof, string nodeName)
    {
        var name = $"{nodeName}-{Unique()}";
        var path = Kept(name, proof.Format).Path;
        Directory.CreateDirectory(proofs);
        File.Move(proof.Path, path);
        using var file = File.Open(path, FileMode.Open, FileAccess.ReadWrite);
        file.Flush(flushToDisk: true);
        return name;
    }

    /// <summary>Where <see cref="Keep"/> put the proof of this name.</summary>
    public ProofFile Kept(string name, ProofFormat format) =>
        new(format, Path.Join(proofs, name + (format == ProofFormat.Vipr ? ".vipr" : ".drat")));

    private static char FitForName(char letter) => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_';

    private static string Unique() => RandomNumberGenerator.GetHexString(UniqueDigits, lowercase: true);

    /// <summary>Disposing deletes the folder and all that is in it.</summary>
    internal sealed class Workspace(string folder) : IDisposable
    {
        public string Folder => folder;

        public string PathOf(string name) => Path.Join(folder, name);

        /// <summary>Moves a solver's proof out, if it wrote one, so that it outlasts the folder.</summary>
        public ProofFile Rescue(string name, ProofFormat format, ExternalCommand solver, ChildResult ending)
        {
            var proof = new ProofFile(format, folder + Path.GetExtension(name)) { Origin = (solver, ending) };
            if (File.Exists(PathOf(name)))
                File.Move(PathOf(name), proof.Path);
            return proof;
        }

        public void Dispose() => Directory.Delete(folder, recursive: true);
    }
}
