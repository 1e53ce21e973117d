using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Symbreak.Actors.Runs;

/// <summary>Takes a lock on an open file without waiting, and gives 0 or the system's error number.</summary>
internal delegate int LockCall(SafeFileHandle file, bool exclusive);

/// <summary>
/// Keeps other processes out of a run's folder. The system lifts the lock when this one ends, however it ends. On Unix, .NET
/// locks a file that it opens, but ignores any failure other than a rival, and can be told not to try. So it is asked again.
/// </summary>
internal sealed class FolderLock(string folder, Disk disk, LockCall call) : IDisposable
{
    private const int Shared = 1, Exclusive = 2, WithoutWaiting = 4;

    // A look at the status holds the lock for an instant, so taking it is tried a few times.
    private const int Tries = 10;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(30);

    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    private readonly string path = Path.Combine(folder, "lock");
    private SafeFileHandle? file;
    private OwnerFile? owner;

    /// <summary>Why the file system gave no lock, if it gave none.</summary>
    public string? Fault { get; private set; }

    /// <summary>On Windows, opening the file has settled it.</summary>
    public static int SystemCall(SafeFileHandle file, bool exclusive) =>
        OperatingSystem.IsWindows()
        || Flock((int)file.DangerousGetHandle(), (exclusive ? Exclusive : Shared) | WithoutWaiting) == 0
            ? 0
            : Marshal.GetLastPInvokeError();

    /// <summary>False if another process has it.</summary>
    /// <param name="isLeased">PostgreSQL admits one first host to the run, whatever the disk can do.</param>
    public bool TryTake(bool isLeased)
    {
        for (var tries = 1; !TryOpen(exclusive: true); tries++)
        {
            if (tries == Tries)
                return false;
            Thread.Sleep(Pause);
        }

        if (isLeased)
            return true;
        if (Fault is not null)
        {
            throw new RunRefusedException(
                $"Cannot lock {path} ({disk.Type}: {Fault}), and SQLite is not safe without locks. Keep the run on another disk "
                + "with --run, after copying its folder there if it has begun, or start it with --journal postgresql://….");
        }

        owner = OwnerFile.Claim(folder, disk);
        return true;
    }

    /// <summary>Holds the lock, shared, until this is disposed.</summary>
    public bool IsAnothers() => OwnerFile.OtherMachine(folder) is not null || (File.Exists(path) && !TryOpen(exclusive: false));

    public void Dispose()
    {
        owner?.Dispose();
        file?.Dispose();
    }

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static extern int Flock(int descriptor, int operation);

    /// <summary>NFS gives an exclusive lock only on a file that is open for writing, and a shared one only for reading.</summary>
    private bool TryOpen(bool exclusive)
    {
        try
        {
            file = exclusive
                ? File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None)
                : File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read);
        }
        catch (IOException) when (File.Exists(path))
        {
            return false;
        }

        var error = call(file, exclusive);
        Fault = error == 0 ? null : Marshal.GetPInvokeErrorMessage(error);
        if (error == WouldBlock)
            file.Dispose();
        return error != WouldBlock;
    }
}
