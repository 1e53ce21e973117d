using BenchmarkDotNet.Attributes;
using Symbreak.Isomorphism;
using Symbreak.Isomorphism.Kernels;

namespace Symbreak.Benchmarks.Kernels;

public class FitBenchmark
{
    private readonly Subset[] cells = [Subset.Of(1, 2), Subset.Of(3, 4, 5), Subset.Of(6, 7), Subset.Of(8, 9, 10)];
    private readonly int[] counts = [1, 2, 1, 1];
    private ushort[] sets = [];
    private ushort[] fitting = [];

    [Params(32, 256)]
    public int Sets { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        sets = [.. RandomSets.Draw(Sets, groundSize: 10).Select(set => set.Bits)];
        fitting = new ushort[Sets];
    }

    [Benchmark(Baseline = true)]
    public int Plain() => Fit.Plain(sets, cells, counts, fitting);

    [Benchmark]
    public int Bits128() => Fit.Vectorised<Lanes128>(sets, cells, counts, fitting);

    [Benchmark]
    public int Bits256() => Fit.Vectorised<Lanes256>(sets, cells, counts, fitting);

    [Benchmark]
    public int Bits512() => Fit.Vectorised<Lanes512>(sets, cells, counts, fitting);
}
