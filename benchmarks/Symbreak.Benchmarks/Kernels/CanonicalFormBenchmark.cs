using BenchmarkDotNet.Attributes;
using Symbreak.Isomorphism;

namespace Symbreak.Benchmarks.Kernels;

/// <summary>nauty is called in this process, on an incidence graph that is built before the clock starts.</summary>
public class CanonicalFormBenchmark
{
    private static readonly Dictionary<string, (int Size, IEnumerable<Subset> Sets)> Families = new()
    {
        ["8: 6 random"] = (8, RandomSets.Draw(6, 8)),
        ["8: 100 random"] = (8, RandomSets.Draw(100, 8)),
        ["16: 500 random"] = (16, RandomSets.Draw(500, 16)),
        ["9: all triples"] = (9, RandomSets.All(9).Where(set => set.Size == 3)),
        ["16: matching"] = (16, Enumerable.Range(1, 8).Select(i => Subset.Of(i, i + 8))),
        ["16: affine planes"] =
            (16, RandomSets.All(16).Where(set => set.Size == 4 && set.Elements.Aggregate(0, (sum, e) => sum ^ (e - 1)) == 0)),
    };

    private GroundSet ground = null!;
    private Family family = null!;
    private Nauty nauty = null!;

    public static IEnumerable<string> Names => Families.Keys;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Build()
    {
        ground = new GroundSet(Families[Name].Size);
        family = new Family(Families[Name].Sets);
        nauty = new Nauty(ground, family);
        if (Nauty.IsInstalled && (DenseNauty() != Symbreak() || SparseNauty() != Symbreak()))
            throw new InvalidOperationException($"nauty finds another group order for {Name}.");
    }

    [Benchmark(Baseline = true)]
    public long Symbreak() => CanonicalForm.Of(ground, family).Automorphisms;

    [Benchmark]
    public long DenseNauty() => nauty.Dense();

    [Benchmark]
    public long SparseNauty() => nauty.Sparse();
}
