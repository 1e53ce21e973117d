using System.CommandLine;
using System.Diagnostics;

namespace Symbreak.Benchmarks;

internal static class StartUpCommand
{
    private const int Repeats = 7;

    public static Command Create()
    {
        var command = new Command("start-up", "Time whole commands that have next to nothing to do.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        string[] commands = ["--version", "problems", "solve sperner n=4 --run run", "verify run", "status run"];
        var seconds = commands.ToDictionary(command => command, _ => new List<double>());
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            var folder = Directory.CreateTempSubdirectory("symbreak-");
            foreach (var command in commands)
                seconds[command].Add(Time(command, folder.FullName));
            folder.Delete(recursive: true);
        }

        Console.WriteLine($"| Command | Median wall seconds of {Repeats} |\n|---|---|");
        foreach (var command in commands)
            Console.WriteLine($"| `{command}` | {seconds[command].Order().ElementAt(Repeats / 2):0.00} |");
    }

    private static double Time(string arguments, string folder)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(Checkout.Launcher, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? clock.Elapsed.TotalSeconds : throw new InvalidOperationException($"'{arguments}' failed.");
    }
}
