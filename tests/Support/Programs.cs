using System.Diagnostics;

namespace Symbreak.Tests.Support;

/// <summary>Other people's programs, which tests use as peers when they are installed.</summary>
public static class Programs
{
    /// <summary>The full path of the first of these programs that is on PATH, or null.</summary>
    public static string Find(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        var ending = OperatingSystem.IsWindows() ? ".exe" : "";
        return names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name + ending)))
            .FirstOrDefault(File.Exists);
    }

    /// <summary>Makes a program of a shell script, and gives its path.</summary>
    public static string WriteScript(string path, string text)
    {
        File.WriteAllText(path + ".sh", $"#!/bin/sh\n{text}\n");

        // A program that this process wrote might still be open in a child that another test is starting, and so be busy.
        Run("install", path + ".sh", path);
        return path;
    }

    /// <summary>Runs a program to its end, and returns its standard output followed by its standard error.</summary>
    public static (int ExitCode, string Output) Run(string program, params string[] arguments) =>
        RunFor(TimeSpan.FromMinutes(5), program, arguments);

    public static (int ExitCode, string Output) RunFor(TimeSpan patience, string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} did not end.");
        }

        return (process.ExitCode, output.Result + errors.Result);
    }
}
