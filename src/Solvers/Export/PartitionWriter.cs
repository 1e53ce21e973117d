using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;

namespace Symbreak.Solvers.Export;

/// <summary>Makes the folder that <see cref="Partition"/> checks.</summary>
internal static class PartitionWriter
{
    /// <summary>Writes the leaves of a finished run. The manifest comes last, so a folder that has one is complete.</summary>
    public static Verdict Write(string certificate, string folder, LeafFormat format, CheckOptions options)
    {
        var (verdict, leaves) = Partition.Read(certificate, options);
        if (verdict.Status == VerdictStatus.Invalid)
            return verdict;
        var manifest = Path.Join(Directory.CreateDirectory(folder).FullName, Partition.ManifestName);
        foreach (var stale in File.Exists(manifest) ? Partition.FilesIn(folder).Prepend(manifest).ToList() : [])
            File.Delete(stale);
        foreach (var (name, write) in Partition.Contents(verdict.Problem!.Source, leaves, format, options.Cancellation))
        {
            using var text = NodeFiles.TextOver(File.Create(Path.Join(folder, name)));
            write(text);
        }

        CopyProofs(Path.GetDirectoryName(certificate)!, folder);
        File.Copy(certificate, manifest + ".partial", overwrite: true);
        File.Move(manifest + ".partial", manifest, overwrite: true);
        return verdict;
    }

    private static void CopyProofs(string runFolder, string folder)
    {
        var (from, to) = (Path.GetFullPath(Path.Join(runFolder, Checker.ProofFolderName)),
            Path.GetFullPath(Path.Join(folder, Checker.ProofFolderName)));
        foreach (var proof in from != to && Directory.Exists(from) ? Directory.GetFiles(from) : [])
            File.Copy(proof, Path.Join(Directory.CreateDirectory(to).FullName, Path.GetFileName(proof)), overwrite: true);
    }
}
