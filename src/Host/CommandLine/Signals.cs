using System.Runtime.InteropServices;

namespace Symbreak.Host.CommandLine;

/// <summary>
/// Ctrl-C, a hang-up or a request to terminate. A command with work to save takes <see cref="Stopping"/> and is asked to
/// stop. Any other command, and any command at the second Ctrl-C, ends at once, which a run survives as it does a crash.
/// </summary>
internal static class Signals
{
    private static readonly CancellationTokenSource Source = new();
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

    public static void Listen()
    {
        foreach (var signal in (ReadOnlySpan<PosixSignal>)[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP])
            Registrations.Add(PosixSignalRegistration.Create(signal, Handle));
    }

    private static void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        if (!heeded || (Source.IsCancellationRequested && context.Signal == PosixSignal.SIGINT))
            Environment.Exit((int)ExitCode.Stopped);
        Source.Cancel();
    }
}
