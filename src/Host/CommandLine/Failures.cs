using Symbreak.Actors.Runs;
using Symbreak.Problems;

namespace Symbreak.Host.CommandLine;

internal static class Failures
{
    public static (ExitCode Code, string Message) Explain(Exception error) => error switch
    {
        UsageException or ProblemException or RunRefusedException => (ExitCode.BadInput, error.Message),
        FileNotFoundException or DirectoryNotFoundException or PathTooLongException or UnauthorizedAccessException =>
            (ExitCode.BadInput, error.Message),
        OperationCanceledException => (ExitCode.Stopped, Deadline.Reason),
        RunStoppedException or LoadStoppedException => (ExitCode.Stopped, error.Message),
        RunFailedException or IOException => (ExitCode.Failed, error.Message),
        OutOfMemoryException => (ExitCode.Failed, "Out of memory."),
        _ when error.GetBaseException() is DllNotFoundException library => (
            ExitCode.Failed,
            $"A native library cannot be loaded. On Linux, Symbreak needs glibc 2.28 or later, and libstdc++. {library.Message}"),
        _ => (ExitCode.Failed, $"Internal error ({error.GetType().Name}): {error.Message} --verbose shows where."),
    };
}
