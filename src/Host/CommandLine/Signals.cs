using System.Runtime.InteropServices;

namespace Symbreak.Host.CommandLine;

/// <summary>
/// Ctrl-C, a hang-up, a request to terminate, or a batch system's warning. A command with work to save takes
/// <see cref="Stopping"/> and is asked to stop. Any other command, and any command at the second Ctrl-C, ends at once, which a
/// run survives as it does a crash.
/// </summary>
internal static class Signals
{
    // .NET has no names for these, and takes the system's own numbers.
    private const PosixSignal Alarm = (PosixSignal)14;
    private const PosixSignal CpuLimit = (PosixSignal)24;
    private const PosixSignal LinuxUser1 = (PosixSignal)10;
    private const PosixSignal LinuxUser2 = (PosixSignal)12;
    private const PosixSignal MacUser2 = (PosixSignal)31;

    private static readonly CancellationTokenSource Source = new();
    private static readonly CancellationTokenSource OverdueSource = new();
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static volatile bool heeded;

    public static CancellationToken Stopping
    {
        get
        {
            heeded = true;
            return Source.Token;
        }
    }

    /// <summary>Cancelled when a command that was asked to stop has had its time.</summary>
    public static CancellationToken Overdue
    {
        get
        {
            heeded = true;
            return OverdueSource.Token;
        }
    }

    /// <summary>On macOS the runtime itself uses SIGUSR1, to suspend threads for the garbage collector.</summary>
    private static PosixSignal[] Warnings =>
        OperatingSystem.IsLinux() ? [LinuxUser1, LinuxUser2, CpuLimit, Alarm]
        : OperatingSystem.IsMacOS() ? [MacUser2, CpuLimit, Alarm]
        : [];

    public static void Listen()
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, .. Warnings];
        foreach (var signal in signals)
            Registrations.Add(PosixSignalRegistration.Create(signal, Handle));
    }

    private static void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        if (!heeded || (Source.IsCancellationRequested && context.Signal == PosixSignal.SIGINT))
            Environment.Exit((int)ExitCode.Stopped);
        if (!Source.IsCancellationRequested)
            OverdueSource.CancelAfter(Deadline.LongestWait);
        Source.Cancel();
    }
}
