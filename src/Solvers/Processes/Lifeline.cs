using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Symbreak.Solvers.Processes;

/// <summary>
/// Has the kernel kill a child, with its own children, when this object is disposed or this process dies in any way.
/// On Linux it is a pipe of which we hold both ends, each set to send SIGKILL to the child when the other closes.
/// On Windows it is a job that kills on closing. Other systems have no such means, and there it does nothing.
/// </summary>
internal sealed partial class Lifeline : IDisposable
{
    private const int CloseOnExec = 0x80000;
    private const int SetFlags = 4;
    private const int SetOwner = 8;
    private const int SetSignal = 10;
    private const int Asynchronous = 0x2000;
    private const int KillSignal = 9;
    private const int ExtendedLimits = 9;
    private const int KillOnJobClose = 0x2000;

    private readonly List<SafeFileHandle> handles = [];

    public Lifeline(Process child)
    {
        if (OperatingSystem.IsLinux())
        {
            Tie(child.Id);
            Tie(-child.Id);
        }
        else if (OperatingSystem.IsWindows())
        {
            Confine(child);
        }
    }

    public void Dispose() => handles.ForEach(handle => handle.Dispose());

    /// <param name="owner">A process, or the group that it leads if negated.</param>
    private void Tie(int owner)
    {
        Span<int> ends = stackalloc int[2];
        if (Pipe(ends, CloseOnExec) != 0)
            throw new Win32Exception();
        foreach (var end in ends)
        {
            handles.Add(new SafeFileHandle(end, ownsHandle: true));

            // Naming the owner fails only if the child has already ended.
            if (Control(end, SetOwner, owner) == 0
                && (Control(end, SetSignal, KillSignal) != 0 || Control(end, SetFlags, Asynchronous) != 0))
                throw new Win32Exception();
        }
    }

    private void Confine(Process child)
    {
        var job = CreateJob(0, 0);
        handles.Add(job);

        // JOBOBJECT_EXTENDED_LIMIT_INFORMATION, in which LimitFlags follows two 64-bit times.
        Span<int> limits = stackalloc int[Environment.Is64BitProcess ? 36 : 28];
        limits.Clear();
        limits[4] = KillOnJobClose;
        if (!(SetJobInformation(job, ExtendedLimits, limits, limits.Length * sizeof(int)) && AssignToJob(job, child.SafeHandle))
            && !child.HasExited)
            throw new Win32Exception();
    }

    [LibraryImport("libc", EntryPoint = "pipe2", SetLastError = true)]
    private static partial int Pipe(Span<int> ends, int flags);

    [LibraryImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static partial int Control(int descriptor, int command, nint argument);

    [LibraryImport("kernel32", EntryPoint = "CreateJobObjectW", SetLastError = true)]
    private static partial SafeFileHandle CreateJob(nint attributes, nint name);

    [LibraryImport("kernel32", EntryPoint = "SetInformationJobObject", SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool SetJobInformation(SafeFileHandle job, int kind, Span<int> information, int length);

    [LibraryImport("kernel32", EntryPoint = "AssignProcessToJobObject", SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool AssignToJob(SafeFileHandle job, SafeProcessHandle process);
}
