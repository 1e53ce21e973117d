using System.Numerics;
using System.Runtime.InteropServices;

namespace Symbreak.Isomorphism;

/// <summary>
/// The method of <see cref="CanonicalSearch"/> for up to 64 points, where symmetric families need three more things.
/// <see cref="Twins"/> are singled out together, so empty and complete families take one node. The root's cells are split by
/// what singling out each point shows, which sorts the components of a regular family. And the target is the largest cell,
/// which in a plane or a design picks points in general position, where refinement learns most.
/// It labels several families at once, each of which an automorphism must keep.
/// </summary>
internal sealed class WideSearch
{
    private readonly int size;
    private readonly Family[] families;
    private readonly Twins twins;
    private readonly List<Automorphism> generators = [];
    private readonly List<int> path = [];
    private readonly List<ulong> traces = [];
    private Leaf? first;
    private Leaf? best;

    public WideSearch(GroundSet ground, params Family[] families)
    {
        size = ground.Size;
        this.families = families;
        var root = new WideColouring([.. ground.Parts.Select(part => part.Mask).Where(part => part != 0)]);
        root.Split(FallingWithDegree());
        root.Refine(families, size);
        twins = new Twins(root.Cells, families);
        Automorphisms = twins.Swaps;
        root.Split(TracesOfPoints(root));
        Visit(root, onFirstPath: true);
    }

    public BigInteger Automorphisms { get; private set; }

    /// <summary>Of the first family.</summary>
    public Family CanonicalFamily => Family.OfSorted(ImmutableCollectionsMarshal.AsImmutableArray(
        Array.ConvertAll(best!.Sets[..families[0].Members.Length], Subset.OfMask)));

    /// <summary>Sends the families to their canonical form, and keeps each part.</summary>
    public PointMap Labelling => new(best!.Labels);

    /// <summary>Of the automorphisms: a swap and a cycle for each class of twins, then those that were found.</summary>
    public IEnumerable<PointMap> Generators =>
        Subset.OfMask(twins.Leaders).Elements
            .SelectMany(leader => PointMap.Shuffling(Subset.OfMask(twins.ClassOf(leader - 1)), size))
            .Concat(generators.Select(generator => new PointMap(generator.Images)));

    private static ulong Image(ulong set, byte[] images)
    {
        var image = 0UL;
        for (; set != 0; set &= set - 1)
            image |= 1UL << images[BitOperations.TrailingZeroCount(set)];
        return image;
    }

    private ulong[] FallingWithDegree()
    {
        var scores = new ulong[size];
        Array.Fill(scores, ulong.MaxValue);
        foreach (var set in families[0].Members)
        {
            for (var rest = set.Mask; rest != 0; rest &= rest - 1)
                scores[BitOperations.TrailingZeroCount(rest)]--;
        }

        return scores;
    }

    private ulong[] TracesOfPoints(WideColouring root)
    {
        var scores = new ulong[size];
        foreach (var cell in root.Cells)
        {
            if (BitOperations.IsPow2(cell & twins.Leaders))
                continue;
            for (var leaders = cell & twins.Leaders; leaders != 0; leaders &= leaders - 1)
            {
                var points = twins.ClassOf(BitOperations.TrailingZeroCount(leaders));
                var trace = root.Individualised(points).Refine(families, size);
                for (; points != 0; points &= points - 1)
                    scores[BitOperations.TrailingZeroCount(points)] = trace;
            }
        }

        return scores;
    }

    /// <returns>The depth at which the search carries on.</returns>
    private int Visit(WideColouring colouring, bool onFirstPath)
    {
        var depth = path.Count;
        CollectionsMarshal.SetCount(traces, depth);
        traces.Add(colouring.Refine(families, size));
        if (!onFirstPath && CompareTraces(first!) != 0 && CompareTraces(best!) < 0)
            return depth - 1;
        var target = Target(colouring);
        if (target == 0)
            return VisitLeaf(colouring);

        var tried = 0UL;
        for (var open = target; open != 0; open = target & ~tried)
        {
            var point = BitOperations.TrailingZeroCount(open);
            path.Add(point);
            var resumeAt = Visit(colouring.Individualised(twins.ClassOf(point)), onFirstPath && tried == 0);
            path.RemoveAt(depth);
            if (resumeAt < depth)
                return resumeAt;
            tried = Closure(tried | (1UL << point));
        }

        if (onFirstPath)
            Automorphisms *= BitOperations.PopCount(Closure(1UL << first!.Path[depth]));
        return depth - 1;
    }

    /// <summary>The leaders of the first cell with the most classes of twins, or none if every cell is one class.</summary>
    private ulong Target(WideColouring colouring)
    {
        var target = 0UL;
        foreach (var cell in colouring.Cells)
        {
            if (BitOperations.PopCount(cell & twins.Leaders) > Math.Max(1, BitOperations.PopCount(target)))
                target = cell & twins.Leaders;
        }

        return target;
    }

    private int VisitLeaf(WideColouring colouring)
    {
        var labels = new byte[size];
        byte next = 0;
        foreach (var cell in colouring.Cells)
        {
            for (var rest = cell; rest != 0; rest &= rest - 1)
                labels[BitOperations.TrailingZeroCount(rest)] = next++;
        }

        var sets = LabelledSets(labels);
        if ((IsAlike(first) ? first : IsAlike(best) ? best : null) is { } alike)
        {
            generators.Add(Automorphism.Between(labels, alike.Labels));
            return CollectionsMarshal.AsSpan(path).CommonPrefixLength(alike.Path);
        }

        var leaf = new Leaf([.. path], [.. traces], labels, sets);
        first ??= leaf;
        if (best is null || leaf.Beats(best))
            best = leaf;
        return path.Count - 1;

        bool IsAlike(Leaf? other) => other is not null && sets.AsSpan().SequenceEqual(other.Sets);
    }

    private ulong[] LabelledSets(byte[] labels)
    {
        var sets = new ulong[families.Sum(family => family.Members.Length)];
        var done = 0;
        foreach (var family in families)
        {
            foreach (var set in family.Members)
                sets[done++] = Image(set.Mask, labels);
            Array.Sort(sets, done - family.Members.Length, family.Members.Length);
        }

        return sets;
    }

    /// <summary>Compares as far down as both go.</summary>
    private int CompareTraces(Leaf other)
    {
        var length = Math.Min(traces.Count, other.Traces.Length);
        return CollectionsMarshal.AsSpan(traces)[..length].SequenceCompareTo(other.Traces.AsSpan(0, length));
    }

    /// <summary>The orbit of the points under the known generators that fix the path.</summary>
    private ulong Closure(ulong points)
    {
        var onPath = 0UL;
        foreach (var point in path)
            onPath |= 1UL << point;
        for (var fresh = points; fresh != 0; points |= fresh)
        {
            var reached = 0UL;
            foreach (var (images, moved) in generators)
                reached |= (moved & onPath) == 0 ? Image(fresh & moved, images) : 0;
            fresh = reached & ~points;
        }

        return points;
    }

    /// <summary>It keeps the order within each class of twins, and so sends leaders to leaders.</summary>
    private readonly record struct Automorphism(byte[] Images, ulong Moved)
    {
        /// <summary>Sends each point to the one that has its label in the other labelling.</summary>
        public static Automorphism Between(byte[] labels, byte[] others)
        {
            var images = Array.ConvertAll(labels, label => (byte)Array.IndexOf(others, label));
            var moved = 0UL;
            for (var point = 0; point < images.Length; point++)
                moved |= images[point] == point ? 0 : 1UL << point;
            return new Automorphism(images, moved);
        }
    }

    /// <param name="Sets">The labelled families end to end, each sorted.</param>
    private sealed record Leaf(int[] Path, ulong[] Traces, byte[] Labels, ulong[] Sets)
    {
        public bool Beats(Leaf other) => Traces.AsSpan().SequenceCompareTo(other.Traces) is not 0 and var order
            ? order > 0
            : Sets.AsSpan().SequenceCompareTo(other.Sets) > 0;
    }
}
