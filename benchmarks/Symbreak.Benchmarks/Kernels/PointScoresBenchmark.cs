using BenchmarkDotNet.Attributes;
using Symbreak.Isomorphism.Kernels;

namespace Symbreak.Benchmarks.Kernels;

public class PointScoresBenchmark
{
    private readonly ushort[] scores = new ushort[10];
    private ushort[] sets = [];
    private ushort[] weights = [];

    [Params(32, 256)]
    public int Sets { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        sets = [.. RandomSets.Draw(Sets, scores.Length).Select(set => set.Bits)];
        weights = sets[..scores.Length];
    }

    [Benchmark(Baseline = true)]
    public void Plain() => PointScores.Plain(sets, weights, scores);

    [Benchmark]
    public void Bits128() => PointScores.Vectorised<Lanes128>(sets, weights, scores);

    [Benchmark]
    public void Bits256() => PointScores.Vectorised<Lanes256>(sets, weights, scores);

    [Benchmark]
    public void Bits512() => PointScores.Vectorised<Lanes512>(sets, weights, scores);
}
