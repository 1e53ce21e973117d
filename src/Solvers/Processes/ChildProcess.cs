using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Symbreak.Solvers.Processes;

/// <param name="ExitCode">Null if the time ran out and the program was killed.</param>
/// <param name="LastOutput">The last lines of its standard output and error, fit to print.</param>
internal sealed record ChildResult(int? ExitCode, string LastOutput);

/// <summary>Runs another program to its end. Its output is drained as it comes, and it cannot outlive this process.</summary>
internal sealed class ChildProcess
{
    private const int LinesKept = 12;
    private const int WidthKept = 200;
    private const int LongestLine = 1 << 25;

    // One wait for the program is kept within what the system's timers can do.
    private const double ShortestWaitSeconds = 0.001;
    private const double LongestWaitSeconds = 3600;

    /// <summary>How long after the program's end its output may stay open.</summary>
    private static readonly TimeSpan DrainWait = TimeSpan.FromSeconds(30);

    // In a session of its own, the program's children die with it and Ctrl-C reaches only us.
    private static readonly ExternalCommand? NewSession = OperatingSystem.IsLinux() ? ExternalCommand.Find("setsid") : null;

    private readonly Queue<string> lastLines = [];

    /// <param name="onLine">Gets each line of standard output, on another thread.</param>
    /// <exception cref="IOException">The program could not be started.</exception>
    public static ChildResult Run(
        ExternalCommand command, IEnumerable<string> arguments, string folder, TimeSpan? timeout, Action<string> onLine,
        CancellationToken cancellation)
    {
        string[] words =
            [.. NewSession is null ? [] : new[] { NewSession.Program }, command.Program, .. command.Arguments, .. arguments];
        using var process = Start(new ProcessStartInfo(words[0], words[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        var child = new ChildProcess();
        bool ended;
        Thread[] readers;
        using (new Lifeline(process))
        using (cancellation.Register(() => Kill(process)))
        {
            process.StandardInput.Close();
            readers = [child.Drain(process.StandardOutput, onLine), child.Drain(process.StandardError, _ => { })];
            ended = EndsWithin(process, timeout);
            if (!ended)
                Kill(process);
        }

        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        if (!Array.TrueForAll(readers, reader => reader.Join(DrainWait)))
            throw new IOException($"{command.Name} has ended, but left a process that holds its output open.");
        return new ChildResult(ended ? process.ExitCode : null, string.Join('\n', child.lastLines));
    }

    /// <summary>
    /// Time spent waiting for a core does not count, so that a busy machine does not change how a problem is split.
    /// </summary>
    private static bool EndsWithin(Process process, TimeSpan? timeout)
    {
        if (timeout is null)
            return process.WaitForExit(Timeout.Infinite);
        var start = Stopwatch.GetTimestamp();
        for (var left = timeout.Value; left > TimeSpan.Zero;
            left = timeout.Value + TimeInRunQueue(process) - Stopwatch.GetElapsedTime(start))
        {
            if (process.WaitForExit(TimeSpan.FromSeconds(Math.Clamp(left.TotalSeconds, ShortestWaitSeconds, LongestWaitSeconds))))
                return true;
        }

        return process.HasExited;
    }

    /// <summary>Zero where the system does not say.</summary>
    private static TimeSpan TimeInRunQueue(Process process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process.Id}/schedstat").Split(' ') is [_, var waited, ..]
                && long.TryParse(waited, out var nanoseconds)
                ? TimeSpan.FromTicks(nanoseconds / TimeSpan.NanosecondsPerTick)
                : TimeSpan.Zero;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return TimeSpan.Zero;
        }
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new IOException(error.Message, error);
        }
    }

    // Walking the tree reads all of /proc, which the lifeline makes needless when the child leads its own group.
    private static void Kill(Process process) => process.Kill(entireProcessTree: NewSession is null);

    private Thread Drain(StreamReader output, Action<string> onLine)
    {
        var thread = new Thread(() =>
        {
            using var owned = output;
            var line = new StringBuilder();
            for (int letter; (letter = output.Read()) >= 0 || line.Length > 0;)
            {
                if (letter is not (< 0 or '\n' or '\r'))
                {
                    if (line.Length < LongestLine)
                        line.Append((char)letter);
                }
                else if (line.Length > 0)
                {
                    Remember(line.ToString(0, Math.Min(line.Length, WidthKept)));
                    onLine(line.ToString());
                    line.Clear();
                }
            }
        })
        { IsBackground = true };
        thread.Start();
        return thread;
    }

    private void Remember(string line)
    {
        lock (lastLines)
        {
            lastLines.Enqueue("  " + string.Concat(line.Select(letter => char.IsControl(letter) ? '?' : letter)));
            if (lastLines.Count > LinesKept)
                lastLines.Dequeue();
        }
    }
}
