using System.CommandLine;
using Symbreak.Actors.Runs;
using Symbreak.Tests.Support;

namespace Symbreak.Benchmarks.Runs;

/// <summary>Times one problem on one one-worker host and on two, as real processes with a throwaway PostgreSQL server.</summary>
internal static class HostsCommand
{
    public static Command Create()
    {
        var words = new Argument<string[]>("words")
        {
            Description = "The first host's command. Put -- before it if it has flags.",
            DefaultValueFactory = _ => ["solve", "chvatal", "n=9", "--time-limit", "60"],
        };
        var command = new Command("hosts", "Compare two one-worker hosts with one.") { words };
        command.SetAction(async parsed =>
        {
            using var server = new PostgresServer();
            Call("--version");
            Console.WriteLine("| Hosts | Search seconds | Of them before the last host began | Then: nodes a second | Busy |");
            Console.WriteLine("|---|---|---|---|---|");
            var alone = await Measure(server.NewDatabase(), parsed.GetValue(words)!, hosts: 1);
            var together = await Measure(server.NewDatabase(), parsed.GetValue(words)!, hosts: 2);
            Console.WriteLine($"\nSpeed-up in nodes a second: {together.Rate / alone.Rate:0.00}");
            if (alone.Finished && together.Finished)
            {
                var ratio = (alone.Seconds - together.Late) / (together.Seconds - together.Late);
                Console.WriteLine($"Speed-up in time to finish, from the moment that both hosts were working: {ratio:0.00}");
            }
        });
        return command;
    }

    /// <summary>The search lasts from the start of the first attempt to the end of the last, as the journal has them.</summary>
    private static async Task<Timing> Measure(string journal, string[] words, int hosts)
    {
        var scratch = Directory.CreateTempSubdirectory("symbreak-");
        try
        {
            string[] addresses = [.. Enumerable.Range(0, hosts).Select(_ => $"127.0.0.1:{PostgresServer.FreePort()}")];
            await Task.WhenAll(addresses.Select((address, host) => Task.Run(() => Call(
            [
                .. host == 0 ? words : ["join", addresses[0]],
                "--workers", "1", "--journal", journal, "--listen", address, "--run", Folder(host),
            ]))));

            var nodes = Run.ReadNodes(Folder(0), journal).ToList();
            var (start, end) = (nodes.Min(node => node.Start), nodes.Max(node => node.Start + node.Duration));
            var allWorking = nodes.GroupBy(node => node.Host).Max(host => host.Min(node => node.Start));
            var (later, seconds) = (nodes.FindAll(node => node.Start >= allWorking), (end - allWorking).TotalSeconds);
            var rate = later.Sum(node => node.Nodes) / seconds;
            var busy = later.Sum(node => node.Duration.TotalSeconds) / seconds / hosts;
            var finished = Run.Status(Folder(0)).Result.Certified;
            var timing = new Timing((end - start).TotalSeconds, (allWorking - start).TotalSeconds, rate, finished);
            var working = nodes.DistinctBy(node => node.Host).Count();
            Console.WriteLine($"| {working} | {timing.Seconds:0.0} | {timing.Late:0.0} | {rate:N0} | {busy:P0} |");
            return timing;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        string Folder(int host) => Path.Combine(scratch.FullName, $"host{host}");
    }

    /// <summary>The command may stop at its time limit.</summary>
    private static void Call(params string[] arguments)
    {
        if (Programs.Run(Checkout.Launcher, arguments) is (not (0 or 3), var output))
            throw new InvalidOperationException(output);
    }

    private sealed record Timing(double Seconds, double Late, double Rate, bool Finished);
}
