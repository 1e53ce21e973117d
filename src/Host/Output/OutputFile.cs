using System.IO.Compression;
using Symbreak.Host.CommandLine;
using Symbreak.Problems;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Output;

/// <summary>
/// A file that the user asked for. It appears whole or not at all, so a failure never costs the file that was there.
/// A name that ends in .gz gets a gzipped file.
/// </summary>
internal static class OutputFile
{
    /// <summary>Refuses a hopeless path before any work is done.</summary>
    public static void Check(string path)
    {
        if (Directory.Exists(path))
            throw new UsageException($"{path} is a folder. Name a file to write.");
        if (Path.GetExtension(path).ToUpperInvariant() is ".BZ2" or ".XZ" or ".ZST" or ".ZIP" or ".7Z" or ".LZMA")
            throw new UsageException($"Cannot write {path}: the only compression is gzip, for a name that ends in .gz.");
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder && !Directory.Exists(folder))
            throw new UsageException($"Cannot write {path}: there is no folder {folder}.");
    }

    public static void Announce(Invocation invocation, string path)
    {
        if (invocation.Get(Settings.Json))
        {
            JsonOutput.Print(writer =>
            {
                writer.WriteString("output", Path.GetFullPath(path));
                writer.WriteStrings("warnings", invocation.Warnings);
            });
        }
        else if (!invocation.Get(Settings.Quiet))
        {
            Console.Error.WriteLine($"Wrote {Phrases.ShortPath(path)}.");
        }
    }

    public static void Write(string path, Action<Stream> write)
    {
        Check(path);
        WriteWhole(path, Gunzip.WithoutEnding(path) == path ? write : file =>
        {
            using var packed = new GZipStream(file, CompressionLevel.Optimal);
            write(packed);
        });
    }

    private static void WriteWhole(string path, Action<Stream> write)
    {
        // Devices and pipes, which have no length, and links must be written in place.
        if (new FileInfo(path) is { Exists: true } existing && (existing.Length == 0 || existing.LinkTarget is not null))
        {
            using var target = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, 1 << 16);
            write(target);
            return;
        }

        var partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            using (var file = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16))
                write(file);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
