using BenchmarkDotNet.Attributes;
using Symbreak.Isomorphism;
using Symbreak.Isomorphism.Kernels;

namespace Symbreak.Benchmarks.Kernels;

public class RelabelBenchmark
{
    private readonly Permutation permutation = Permutation.Cycle(0, 10);
    private ushort[] sets = [];
    private ushort[] images = [];

    [Params(32, 256)]
    public int Sets { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        sets = [.. RandomSets.Draw(Sets, groundSize: 10).Select(set => set.Bits)];
        images = new ushort[Sets];
    }

    [Benchmark(Baseline = true)]
    public void Plain() => Relabel.Plain(permutation, sets, images);

    [Benchmark]
    public void Bits128() => Relabel.ByTables<Lanes128>(permutation, sets, images);

    [Benchmark]
    public void Bits256() => Relabel.ByTables<Lanes256>(permutation, sets, images);

    [Benchmark]
    public void Bits512() => Relabel.ByTables<Lanes512>(permutation, sets, images);
}
