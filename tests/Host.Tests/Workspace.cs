using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Symbreak.Host.Tests;

internal sealed record Ending(int ExitCode, string Output, string Errors)
{
    /// <summary>Fails unless standard output is one JSON value and nothing else.</summary>
    public JsonNode Json => JsonNode.Parse(Output);

    public Ending Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Expected the exit code {exitCode}, not {ExitCode}.\n{Output}\n{Errors}");
        Assert.DoesNotContain("   at ", Errors, StringComparison.Ordinal);
        return this;
    }
}

/// <summary>A temporary folder, with a space in its name, in which the real executable is run.</summary>
internal sealed class Workspace : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("symbreak test ");
    private readonly List<Process> processes = [];

    public Dictionary<string, string> Variables { get; } = [];

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    /// <summary>The words are split at spaces.</summary>
    public Task<Ending> Run(string words, string input = "") => Finish(Start(words), input);

    /// <summary>Runs with <c>--json</c>, and expects an answer.</summary>
    public async Task<JsonNode> Answer(string words) => (await Run(words + " --json")).Expect(0).Json;

    public Process Start(string words)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "symbreak.dll"), .. words.Split(' ')])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("SYMBREAK_", StringComparison.Ordinal))
            .ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return Own(Process.Start(start));
    }

    /// <summary>The process is ended when the workspace is disposed.</summary>
    public Process Own(Process process)
    {
        processes.Add(process);
        return process;
    }

    public static async Task<Ending> Finish(Process process, string input = "")
    {
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await process.WaitForExitAsync().WaitAsync(Patience);
        return new Ending(process.ExitCode, await output, await errors);
    }

    public void Dispose()
    {
        foreach (var process in processes)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            process.Dispose();
        }

        folder.Delete(recursive: true);
    }
}
