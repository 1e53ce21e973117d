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
            DefaultValueFactory = _ => ["enumerate", "hypergraphs", "n=9"],
        };
        var command = new Command("hosts", "Compare two one-worker hosts with one.") { words };
        command.SetAction(async parsed =>
        {
            using var server = new PostgresServer();
            Call("--version");
            Console.WriteLine(
                "| Hosts | Search seconds | Of them before the last host began | Nodes | Durable nodes | Certificate MB |"
                + "\n|---|---|---|---|---|---|");
            var (alone, _) = await Measure(server.NewDatabase(), parsed.GetValue(words)!, hosts: 1);
            var (together, late) = await Measure(server.NewDatabase(), parsed.GetValue(words)!, hosts: 2);
            Console.WriteLine(
                $"\nSpeed-up: {alone / together:0.00}, "
                + $"or {(alone - late) / (together - late):0.00} from the moment that both were working.");
        });
        return command;
    }

    /// <summary>The search lasts from the start of the first attempt to the end of the last, as the journal has them.</summary>
    private static async Task<(double Seconds, double Late)> Measure(string journal, string[] words, int hosts)
    {
        var scratch = Directory.CreateTempSubdirectory("symbreak-");
        try
        {
            string[] addresses = [.. Enumerable.Range(0, hosts).Select(_ => $"127.0.0.1:{PostgresServer.FreePort()}")];
            await Task.WhenAll(addresses.Select((address, host) => Task.Run(() => Call(
                [.. host == 0 ? words : ["join", addresses[0]], "--workers", "1",
                    "--journal", journal, "--listen", address, "--run", Folder(host)]))));

            var nodes = Run.ReadNodes(Folder(0), journal).ToList();
            var start = nodes.Min(node => node.Start);
            var seconds = (nodes.Max(node => node.Start + node.Duration) - start).TotalSeconds;
            var late = (nodes.GroupBy(node => node.Host).Max(host => host.Min(node => node.Start)) - start).TotalSeconds;
            var megabytes = new FileInfo(Run.CertificateOf(Folder(0))).Length / 1e6;
            Console.WriteLine(
                $"| {nodes.DistinctBy(node => node.Host).Count()} | {seconds:0.0} | {late:0.0} "
                + $"| {nodes.Sum(node => node.Nodes):N0} | {nodes.Count:N0} | {megabytes:0.0} |");
            return (seconds, late);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        string Folder(int host) => Path.Combine(scratch.FullName, $"host{host}");
    }

    private static void Call(params string[] arguments)
    {
        if (Programs.Run(Checkout.Launcher, arguments) is (not 0, var output))
            throw new InvalidOperationException(output);
    }
}
