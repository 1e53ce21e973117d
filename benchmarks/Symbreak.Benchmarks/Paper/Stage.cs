using System.Runtime.InteropServices;
using System.Text;
using Symbreak.Solvers.Processes;

namespace Symbreak.Benchmarks.Paper;

/// <param name="ExitCode">Null if it was stopped at its cap.</param>
/// <param name="Seconds">The CPU time of the program and all its children.</param>
internal sealed record Measured(int? ExitCode, double Seconds, string Output);

/// <summary>A temporary folder in which programs are run and measured, one at a time.</summary>
internal sealed partial class Stage(string executable) : IDisposable
{
    private const int Children = -1;

    public string Folder { get; } = Directory.CreateTempSubdirectory("symbreak-paper-").FullName;

    public static string Preset(string name) => Path.Combine(Path.GetDirectoryName(Checkout.Launcher)!, "config", name + ".conf");

    public Measured Symbreak(params string[] arguments) => Run(executable, null, arguments) is { ExitCode: 0 } run
        ? run
        : throw new InvalidOperationException($"symbreak {string.Join(' ', arguments)} failed.");

    public Measured Run(string program, TimeSpan? cap, params string[] arguments)
    {
        var command = ExternalCommand.Find(program) ?? throw new FileNotFoundException($"{program} is not on PATH.");
        var output = new StringBuilder();
        var before = ChildSeconds();
        var ending = ChildProcess.Run(command, arguments, Folder, cap, line => output.AppendLine(line), CancellationToken.None);
        return new Measured(ending.ExitCode, ChildSeconds() - before, output.ToString());
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    /// <summary>A struct rusage starts with the user and the system time, each as seconds and microseconds.</summary>
    private static double ChildSeconds()
    {
        Span<long> usage = stackalloc long[32];
        return GetUsage(Children, usage) == 0 ? usage[0] + usage[2] + (((int)usage[1] + (int)usage[3]) / 1e6) : double.NaN;
    }

    [LibraryImport("libc", EntryPoint = "getrusage")]
    private static partial int GetUsage(int who, Span<long> usage);
}
