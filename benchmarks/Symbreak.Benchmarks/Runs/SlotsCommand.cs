using System.CommandLine;
using System.Diagnostics;
using Symbreak.Actors.Runs;
using Symbreak.Tests.Support;

namespace Symbreak.Benchmarks.Runs;

/// <summary>Measures the coordinator and the journal with solvers that use no CPU.</summary>
internal static class SlotsCommand
{
    private const int Slots = 1000;

    public static Command Create()
    {
        var postgres = new Option<bool>("--postgres") { Description = "Use a throwaway PostgreSQL server and a listening host." };
        var delay = new Option<double>("--delay") { Description = "Seconds for each attempt.", DefaultValueFactory = _ => 2 };
        var levels = new Option<int>("--levels") { Description = "The depth of the tree.", DefaultValueFactory = _ => 5 };
        var command = new Command("slots", "Keep 1,000 simulated solvers busy, and find the journal's ceiling.")
        {
            postgres, delay, levels,
        };
        command.SetAction(async parsed =>
        {
            using var server = parsed.GetValue(postgres) ? new PostgresServer() : null;
            var scratch = Directory.CreateTempSubdirectory("symbreak-");
            try
            {
                Console.WriteLine("| Measure | Value |\n|---|---|");
                await Steady(Settings("steady"), TimeSpan.FromSeconds(parsed.GetValue(delay)), parsed.GetValue(levels));
                await Ceiling(Settings("ceiling"), Math.Min(4, parsed.GetValue(levels)));
            }
            finally
            {
                scratch.Delete(recursive: true);
            }

            RunSettings Settings(string name) => new(Path.Combine(scratch.FullName, name))
            {
                Workers = Slots,
                Journal = server?.NewDatabase(),
                Listen = server is null ? null : $"127.0.0.1:{PostgresServer.FreePort()}",
            };
        });
        return command;
    }

    /// <summary>Stops after nine tenths of the tree, resumes, and finishes.</summary>
    private static async Task Steady(RunSettings settings, TimeSpan delay, int levels)
    {
        var target = (int)Math.Pow(SimulatedOracle.FanOut, levels);
        using var stop = new CancellationTokenSource();
        var oracle = new SimulatedOracle(delay, levels);
        long open = 0;
        oracle.OnFinished = count =>
        {
            if (count == target)
            {
                var elapsed = Stopwatch.GetElapsedTime(oracle.FirstStart);
                Row($"Busy share of {Slots:N0} slots, from the root to node {target:N0} ({elapsed.TotalSeconds:0} s)",
                    $"{oracle.Busy / elapsed / Slots:P1}");
                stop.CancelAfter(0);
            }

            if (count % (target / 5) == 0)
            {
                var heap = GC.GetTotalMemory(forceFullCollection: true);
                Row($"Live heap, and resident memory, at {count:N0} finished and {open:N0} open",
                    $"{heap >> 20} MB, {Environment.WorkingSet >> 20} MB");
            }
        };
        try
        {
            await Start(settings with { OnProgress = progress => open = progress.OpenNodes }, oracle, stop.Token);
        }
        catch (RunStoppedException)
        {
            // As intended.
        }

        var (resumedAt, resumed) = (Stopwatch.GetTimestamp(), new SimulatedOracle(delay, levels));
        var result = await Start(settings, resumed, CancellationToken.None);
        var wait = resumed.FirstStart == 0
            ? "nothing was left"
            : $"{Stopwatch.GetElapsedTime(resumedAt, resumed.FirstStart).TotalSeconds:0.0} s";
        Row("From resuming to the first attempt, in a warm process", wait);
        Row("Durable nodes in all, and whether the certificate is valid",
            $"{Run.Status(settings.Folder).Progress.DurableNodes:N0}, {result.Certified}");
    }

    private static async Task Ceiling(RunSettings settings, int levels)
    {
        var oracle = new SimulatedOracle(TimeSpan.Zero, levels);
        var processor = Environment.CpuUsage.TotalTime;
        var nodes = (int)((Math.Pow(SimulatedOracle.FanOut, levels + 1) - 1) / (SimulatedOracle.FanOut - 1));
        oracle.OnFinished = count =>
        {
            if (count < nodes)
                return;
            Row("Durable nodes a second with no delay", $"{nodes / Stopwatch.GetElapsedTime(oracle.FirstStart).TotalSeconds:N0}");
            Row("The host's CPU time for a durable node",
                $"{(Environment.CpuUsage.TotalTime - processor).TotalMilliseconds / nodes:0.00} ms");
        };
        await Start(settings with { Workers = 100 }, oracle, CancellationToken.None);
    }

    private static void Row(string measure, string value) => Console.WriteLine($"| {measure} | {value} |");

    private static Task<RunResult> Start(RunSettings settings, SimulatedOracle oracle, CancellationToken stop) =>
        Run.StartAsync(SimulatedOracle.Problem, RunKind.Solve, "simulated", settings, (_, _, _) => oracle, stop);
}
