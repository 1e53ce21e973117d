using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Symbreak.Isomorphism.Kernels;

namespace Symbreak.Isomorphism;

/// <summary>
/// Individualisation and refinement, after McKay's "Practical graph isomorphism", on the points alone. Each leaf of the
/// tree labels the family, and the canonical leaf is the greatest by its traces and then by the labelled family. Two
/// leaves with the same labelled family give an automorphism, which makes the rest of the later one's subtree redundant,
/// and afterwards only one point of each known orbit is tried. The complete family on 16 points takes 136 nodes.
/// </summary>
internal sealed class CanonicalSearch
{
    private readonly ushort[] paddedSets;
    private readonly ushort[] images;
    private readonly Leaf first;
    private readonly ImmutableArray<Permutation>.Builder generators = ImmutableArray.CreateBuilder<Permutation>(0);
    private readonly ImmutableArray<BasicOrbit>.Builder chain = ImmutableArray.CreateBuilder<BasicOrbit>(0);
    private Leaf current;
    private Leaf best;

    /// <summary>Searches among the relabellings that keep each cell. The cells must partition the first points.</summary>
    public CanonicalSearch(int size, ReadOnlySpan<Subset> cells, Family family)
    {
        images = new ushort[family.Members.Length];
        paddedSets = family.NarrowBits(PointScores.Padding);
        current = best = first = new Leaf(size);

        // Points in many sets come first, so that canonical forms read naturally: a star's centre is 1.
        var colouring = new Colouring(size, cells);
        colouring.Split(FallingWithDegree(Members));
        Visit(colouring, depth: 0, onFirstPath: true);
    }

    /// <summary>Sends the family to its canonical form.</summary>
    public Permutation Labelling => best.Labelling;

    public AutomorphismGroup Group => new(generators.ToImmutable(), chain.ToImmutable());

    /// <summary>That of the <see cref="Group"/>.</summary>
    public long Order { get; private set; } = 1;

    private ReadOnlySpan<ushort> Members => paddedSets.AsSpan(0, images.Length);

    public Family CanonicalFamily()
    {
        // The bitmap has at most 2¹⁶ bits, one for each member.
        unchecked
        {
            var sets = new Subset[images.Length];
            var bitmap = best.Bitmap;
            for (int word = 0, count = 0; count < sets.Length; word++)
            {
                for (var rest = bitmap[word]; rest != 0; rest &= rest - 1)
                    sets[count++] = new Subset((ushort)((word * 64) + BitOperations.TrailingZeroCount(rest)));
            }

            return Family.OfSorted(ImmutableCollectionsMarshal.AsImmutableArray(sets));
        }
    }

    /// <summary>For each point, 2¹⁶ − 1 less the number of sets that hold it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ushort[] FallingWithDegree(ReadOnlySpan<ushort> sets)
    {
        var points = Vector256.Create((ushort)1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        var falling = Vector256<ushort>.AllBitsSet;
        foreach (var set in sets)
            falling += Vector256.Equals(Vector256.Create(set) & points, points);
        var scores = new ushort[GroundSet.MaxSize];
        falling.CopyTo(scores);
        return scores;
    }

    /// <returns>The depth at which the search carries on.</returns>
    private int Visit(Colouring colouring, int depth, bool onFirstPath)
    {
        current.Depth = depth;
        current.Traces[depth] = colouring.Refine(paddedSets);
        if (!onFirstPath && current.CompareTraces(first) != 0 && current.CompareTraces(best) < 0)
            return depth - 1;
        if (colouring.IsDiscrete)
            return VisitLeaf(colouring.ToPermutation(), onFirstPath);

        var cell = colouring.TargetCell;
        var tried = 0u;
        for (var open = cell; open != 0; open = cell & ~tried)
        {
            var point = BitOperations.TrailingZeroCount(open);
            var child = colouring;
            child.Individualise(point);
            current.Path[depth] = point;
            var resumeAt = Visit(child, depth + 1, onFirstPath && tried == 0);
            if (resumeAt < depth)
                return resumeAt;
            tried = Closure(tried | (1u << point), depth);
        }

        if (onFirstPath)
        {
            chain.Add(new BasicOrbit(first.Path[depth], new Subset((ushort)Closure(1u << first.Path[depth], depth))));
            Order *= chain[^1].Orbit.Size;
        }

        return depth - 1;
    }

    private int VisitLeaf(Permutation labelling, bool isFirst)
    {
        current.Labelling = labelling;
        Relabel.Apply(labelling, Members, images);
        var bitmap = current.Bitmap.AsSpan();
        bitmap.Clear();
        foreach (var image in images)
            bitmap[image >> 6] |= 1UL << image;

        if (!isFirst
            && (bitmap.SequenceEqual(first.Bitmap) ? first : bitmap.SequenceEqual(best.Bitmap) ? best : null) is { } twin)
        {
            generators.Add(twin.Labelling.Inverse().After(labelling));
            return current.Path[..current.Depth].CommonPrefixLength(twin.Path);
        }

        // A leaf at the root is the only one.
        if (current.Depth > 0 && (isFirst || current.CompareTo(best) > 0))
            (best, current) = (current, current.OnSamePath());
        return current.Depth - 1;
    }

    /// <summary>The orbit of the points under the known generators that fix the path down to the depth.</summary>
    private uint Closure(uint points, int depth)
    {
        var pathNibbles = 0UL;
        for (var level = 0; level < depth; level++)
            pathNibbles |= 15UL << (4 * current.Path[level]);
        for (var before = 0u; before != points;)
        {
            before = points;
            for (var i = 0; i < generators.Count; i++)
            {
                if (((generators[i].Packed ^ Permutation.Identity.Packed) & pathNibbles) == 0)
                    points |= generators[i].Apply((ushort)points);
            }
        }

        return points;
    }

    private sealed class Leaf(int size)
    {
        public PerPoint<int> Path;
        public PerPoint<ulong> Traces;

        public int Depth { get; set; }

        public Permutation Labelling { get; set; }

        /// <summary>The labelled family, one bit for each subset of the ground set.</summary>
        public ulong[] Bitmap => field ??= new ulong[((1 << size) + 63) / 64];

        /// <summary>Compares as far down as both go.</summary>
        public int CompareTraces(Leaf other)
        {
            var length = Math.Min(Depth, other.Depth) + 1;
            return Traces[..length].SequenceCompareTo(other.Traces[..length]);
        }

        public int CompareTo(Leaf other) =>
            Traces[..(Depth + 1)].SequenceCompareTo(other.Traces[..(other.Depth + 1)]) is not 0 and var order
                ? order
                : Bitmap.AsSpan().SequenceCompareTo(other.Bitmap);

        public Leaf OnSamePath() => new(size) { Path = Path, Traces = Traces, Depth = Depth };
    }
}
