namespace Symbreak.Host.CommandLine;

internal enum ExitCode
{
    Answered = 0,
    Invalid = 1,
    BadInput = 2,
    Stopped = 3,
    Failed = 4,
}
