using CsCheck;
using Symbreak.Isomorphism.Kernels;

namespace Symbreak.Isomorphism.Tests;

/// <summary>A width that the processor lacks runs through the runtime's emulation.</summary>
public class KernelTests
{
    private delegate void Scores(ReadOnlySpan<ushort> sets, ReadOnlySpan<ushort> weights, Span<ushort> scores);

    private delegate int Selection(
        ReadOnlySpan<ushort> candidates, ReadOnlySpan<Subset> cells, ReadOnlySpan<int> counts, Span<ushort> fitting);

    private static readonly Gen<Subset> Sets = Gen.UShort.Select(bits => new Subset(bits));

    [Fact]
    public void Point_scores_agree_with_the_plain_twin()
    {
        Scores[] kernels = [PointScores.Compute, PointScores.Vectorised<Lanes128>, PointScores.Vectorised<Lanes256>, PointScores.Vectorised<Lanes512>];
        Gen.Select(Gen.Int[0, 4].SelectMany(blocks => Gen.UShort.Array[blocks * PointScores.Padding]), Gen.UShort.Array[0, 16])
            .Sample(
            (sets, weights) =>
            {
                var expected = new ushort[weights.Length];
                PointScores.Plain(sets, weights, expected);
                foreach (var kernel in kernels)
                {
                    var scores = new ushort[weights.Length];
                    kernel(sets, weights, scores);
                    Assert.Equal(expected, scores);
                }
            },
            seed: Seeds.First, iter: 1000, threads: 1);
    }

    [Fact]
    public void Fitting_sets_agree_with_the_plain_twin()
    {
        Selection[] kernels = [Fit.Select, Fit.Vectorised<Lanes128>, Fit.Vectorised<Lanes256>, Fit.Vectorised<Lanes512>];
        Gen.Select(Gen.UShort.Array[1, 150], Sets.Array[0, 3]).Sample(
            (candidates, cells) =>
            {
                int[] counts = [.. cells.Select(cell => ushort.PopCount((ushort)(cell.Bits & candidates[0])))];
                var expected = new ushort[candidates.Length];
                var count = Fit.Plain(candidates, cells, counts, expected);
                Assert.Equal(candidates[0], expected[0]);
                foreach (var kernel in kernels)
                {
                    var fitting = new ushort[candidates.Length];
                    Assert.Equal(count, kernel(candidates, cells, counts, fitting));
                    Assert.Equal(expected, fitting);
                }
            },
            seed: Seeds.First, iter: 1000, threads: 1);
    }
}
