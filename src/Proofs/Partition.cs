using System.Collections.Concurrent;
using System.Security.Cryptography;
using Symbreak.Problems;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Oracles;
using Symbreak.Proofs.Wording;

namespace Symbreak.Proofs;

/// <summary>
/// A folder of open leaves for other solvers. Its manifest is a certificate with deferred leaves, and every other file
/// is a function of the manifest, so checking a file is making it again and comparing. A node that was pruned on a
/// solver's word gets a file too, so that whoever solves them all has taken nothing on trust.
/// </summary>
internal static class Partition
{
    public const string ManifestName = "manifest.gz";

    private const string CubesName = "cubes.icnf";

    /// <summary>
    /// Confirms that the leaves and the pruned nodes cover everything, and that each file is its node's problem.
    /// </summary>
    public static Verdict Check(string folder, CheckOptions options)
    {
        var (verdict, leaves) = Read(Path.Join(folder, ManifestName), options);
        if (verdict.Status == VerdictStatus.Invalid)
            return verdict;
        try
        {
            var present = FilesIn(folder).Select(file => Path.GetFileName(file)).ToHashSet();
            var format = present.Any(name => Path.GetExtension(name) == ".lp") ? LeafFormat.Lp : LeafFormat.Cnf;
            foreach (var (name, write) in Contents(verdict.Problem!.Source, leaves, format, options.Cancellation))
            {
                if (!present.Remove(name))
                    throw new InvalidProofException($"{name} is missing");
                using var file = File.OpenRead(Path.Join(folder, name));
                if (!SHA256.HashData(file).AsSpan().SequenceEqual(Digest(write)))
                    throw new InvalidProofException($"{name} is not the problem that the manifest describes");
            }

            return present.Count == 0
                ? verdict
                : throw new InvalidProofException($"{PlainText.Name(present.Min()!)} is not a leaf of this partition");
        }
        catch (InvalidProofException invalid)
        {
            return Verdict.Of(invalid);
        }
    }

    public static (Verdict Verdict, ConcurrentDictionary<string, NodeProblem> Leaves) Read(
        string certificate, CheckOptions options)
    {
        var leaves = new ConcurrentDictionary<string, NodeProblem>();
        var verdict = Checker.Check(certificate, options with
        {
            OnUnproved = (leaf, problem) =>
            {
                var name = $"{(leaf.Kind == OracleLeafKind.Deferred ? "leaf" : "pruned")}-{leaf.Name}";
                if (!leaves.TryAdd(name, problem))
                    throw new InvalidProofException($"two leaves are named {name}");
            },
        });
        return (verdict, leaves);
    }

    public static IEnumerable<(string Name, Action<TextWriter> Write)> Contents(
        ProblemSource source, ConcurrentDictionary<string, NodeProblem> leaves, LeafFormat format, CancellationToken cancellation)
    {
        var ordered = leaves.OrderBy(leaf => leaf.Key, StringComparer.Ordinal).ToList();
        foreach (var (name, problem) in ordered)
            yield return ($"{name}.{(format == LeafFormat.Cnf ? "cnf" : "lp")}",
                text => NodeFiles.Write(text, format, problem, cancellation, claimsSymmetry: source.Compiler == 1));
        if (format == LeafFormat.Cnf && ordered.Count > 0)
            yield return (CubesName, text => IncrementalCnf.Write(text, [.. ordered.Select(leaf => leaf.Value)], cancellation));
    }

    public static IEnumerable<string> FilesIn(string folder) =>
        new[] { "leaf-*.cnf", "leaf-*.lp", "pruned-*.cnf", "pruned-*.lp", CubesName }
            .SelectMany(pattern => Directory.EnumerateFiles(folder, pattern));

    private static byte[] Digest(Action<TextWriter> write)
    {
        using var hash = SHA256.Create();
        using (var text = NodeFiles.TextOver(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write)))
            write(text);
        return hash.Hash!;
    }
}
