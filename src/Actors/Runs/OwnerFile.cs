using System.Net;

namespace Symbreak.Actors.Runs;

/// <summary>
/// Names the machine that works on a folder, for those that cannot see its lock. Creating a file that must not yet exist is
/// atomic on shared disks too. Only the machine named can tell a dead owner from a stalled one, so no other removes the file.
/// </summary>
internal sealed class OwnerFile : IDisposable
{
    private const string Name = "owner";
    private const string Unnamed = "another machine";

    private string? path;

    private OwnerFile(string path)
    {
        this.path = path;
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    public static string PathIn(string folder) => Path.Combine(folder, Name);

    /// <summary>The machine that owns the folder, unless it is this one or there is none.</summary>
    public static string? OtherMachine(string folder)
    {
        try
        {
            var named = File.Exists(PathIn(folder)) ? File.ReadAllText(PathIn(folder)).Trim() : null;
            return named is null || named == Dns.GetHostName() ? null : named is "" ? Unnamed : named;
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    /// <summary>The caller holds the folder's lock, so a file that names this machine was left by a killed process.</summary>
    /// <returns>Null on a disk that needs none.</returns>
    public static OwnerFile? Claim(string folder, Disk disk)
    {
        var path = PathIn(folder);
        if (File.Exists(path))
        {
            if (OtherMachine(folder) is not null)
                throw Taken(folder);
            File.Delete(path);
        }

        if (!disk.HidesLocks)
            return null;
        var file = CreateNew(folder);
        var owner = new OwnerFile(path);
        try
        {
            using var text = new StreamWriter(file);
            text.WriteLine(Dns.GetHostName());
        }
        catch
        {
            owner.Dispose();
            throw;
        }

        return owner;
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= OnExit;
        try
        {
            if (Interlocked.Exchange(ref path, null) is { } own)
                File.Delete(own);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It stays, as after a crash.
        }
    }

    private static FileStream CreateNew(string folder)
    {
        try
        {
            return new FileStream(PathIn(folder), FileMode.CreateNew, FileAccess.Write, FileShare.Read);
        }
        catch (IOException) when (File.Exists(PathIn(folder)))
        {
            throw Taken(folder);
        }
    }

    private static RunRefusedException Taken(string folder) => new(
        $"A process on {Proofs.Wording.PlainText.Line(OtherMachine(folder) ?? Unnamed)} is working on {folder}, "
        + $"or was until it was killed. This disk may not show its lock. If that process has ended, delete {PathIn(folder)}.");

    private void OnExit(object? sender, EventArgs arguments) => Dispose();
}
