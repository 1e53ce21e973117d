using CsCheck;
using Symbreak.Isomorphism.Kernels;

namespace Symbreak.Isomorphism.Tests;

public class RelabelTests
{
    private delegate void Kernel(Permutation permutation, ReadOnlySpan<ushort> sets, Span<ushort> images);

    private static readonly Gen<Permutation> Permutations =
        Gen.Shuffle(Enumerable.Range(0, 16).ToArray()).Select(images => Permutation.Of(images));

    [Fact]
    public void Every_length_agrees_with_the_plain_twin() => AgreesWithPlain(Relabel.Apply, 0);

    [Fact]
    public void Every_width_agrees_with_the_plain_twin()
    {
        AgreesWithPlain(Relabel.ByTables<Lanes128>, Lanes128.Count);
        AgreesWithPlain(Relabel.ByTables<Lanes256>, Lanes256.Count);
        AgreesWithPlain(Relabel.ByTables<Lanes512>, Lanes512.Count);
    }

    [Fact]
    public void Composition_applies_its_argument_first() =>
        Gen.Select(Permutations, Permutations).Sample(
            (second, first) => Enumerable.Range(0, 16).All(point => second.After(first)[point] == second[first[point]]),
            seed: Seeds.First, iter: 1000);

    [Fact]
    public void The_inverse_undoes_a_permutation() =>
        Permutations.Sample(permutation => permutation.Inverse().After(permutation) == Permutation.Identity, seed: Seeds.First);

    private static void AgreesWithPlain(Kernel kernel, int leastLength) =>
        Gen.Select(Permutations, Gen.UShort.Array[leastLength, 100]).Sample(
            (permutation, sets) =>
            {
                var expected = new ushort[sets.Length];
                Relabel.Plain(permutation, sets, expected);
                var images = new ushort[sets.Length];
                kernel(permutation, sets, images);
                Assert.Equal(expected, images);
                kernel(permutation, sets, sets);
                Assert.Equal(expected, sets);
            },
            seed: Seeds.First, iter: 1000, threads: 1);
}
