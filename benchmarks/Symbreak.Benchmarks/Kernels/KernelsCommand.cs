using System.CommandLine;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Symbreak.Benchmarks.Kernels;

internal static class KernelsCommand
{
    public static Command Create()
    {
        var filter = new Argument<string>("FILTER") { Description = "Such as '*Canonical*'.", DefaultValueFactory = _ => "*" };
        var command =
            new Command("kernels", "Time each vector kernel beside its plain twin, and canonical forms beside nauty.") { filter };
        command.SetAction(parsed =>
        {
            var job = Job.ShortRun.WithIterationCount(5).WithIterationTime(TimeInterval.FromMilliseconds(100));
            var config = DefaultConfig.Instance
                .AddJob(job.WithToolchain(InProcessEmitToolchain.Instance))
                .AddFilter(new NameFilter(CanRun))
                .HideColumns(Column.StdDev, Column.RatioSD)
                .WithArtifactsPath("artifacts/benchmarks");
            var summaries = BenchmarkSwitcher.FromAssembly(typeof(KernelsCommand).Assembly)
                .Run(["--filter", parsed.GetRequiredValue(filter)], config);
            return summaries.SelectMany(summary => summary.Reports).All(report => report.Success) ? 0 : 1;
        });
        return command;
    }

    /// <summary>An emulated vector's time says nothing about the hardware's.</summary>
    private static bool CanRun(string method) => method switch
    {
        nameof(RelabelBenchmark.Bits256) => Vector256.IsHardwareAccelerated,
        nameof(RelabelBenchmark.Bits512) => Vector512.IsHardwareAccelerated,
        nameof(CanonicalFormBenchmark.DenseNauty) or nameof(CanonicalFormBenchmark.SparseNauty) => Nauty.IsInstalled,
        _ => true,
    };
}
