using Symbreak.Isomorphism;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// Writes the use of a ban under a relabelling. Where the proof cannot spell relabellings out, it is a word of swaps of two
/// points, each of which is a conjugate of its part's first generator.
/// </summary>
internal sealed class BanWriter(GroundSet ground, TreeGroup group, ProofLog log)
{
    private readonly Symmetry?[,] swaps = new Symmetry?[ground.Size, ground.Size];
    private readonly List<Letter> word = [];

    public void Write(int depth, ReadOnlySpan<byte> relabelling)
    {
        if (group is PointGroup)
        {
            var permutation = Permutation.Identity;
            for (var point = 0; point < relabelling.Length; point++)
                permutation = permutation.With(point, relabelling[point]);
            log.UseBan(depth, permutation);
            return;
        }

        // Each swap that acts first is split off in turn, and leaves one more point in its place.
        Span<byte> rest = stackalloc byte[GroundSet.MaxWideSize];
        relabelling.CopyTo(rest);
        word.Clear();
        for (var point = 0; point < relabelling.Length; point++)
        {
            while (rest[point] is var image && image != point)
            {
                word.Add(Swap(point, image));
                (rest[point], rest[image]) = (rest[image], image);
            }
        }

        log.UseBan(depth, word);
    }

    private Letter Swap(int low, int high) => new(swaps[low, high] ??= Conjugate(low, high));

    private Symmetry Conjugate(int low, int high)
    {
        if (high > low + 1)
            return Symmetry.Product([Swap(high - 1, high), Swap(low, high - 1), Swap(high - 1, high)]);
        var generators = ((LiteralGroup)group).Generators;
        if (ground.Generators.IndexOf(new Rotation(low, 2)) is >= 0 and var first)
            return generators[first];
        var cycle = generators[ground.Generators.Count(rotation => rotation.First < low) - 1];
        return Symmetry.Product([new Letter(cycle, IsInverse: true), Swap(low - 1, low), new Letter(cycle)]);
    }
}
