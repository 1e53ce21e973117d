using Symbreak.Isomorphism.Kernels;

namespace Symbreak.Isomorphism;

/// <summary>
/// Looks for a copy of one of a node's bans inside a family. Every ban is a prefix of the chain of takes plus one set, so
/// one backtracking search embeds the chain and tests the bans on its way. It keeps a pair of partitions: the Venn cells
/// of the takes so far, and their images. A member can be the next image exactly when it has as many points as the take
/// in every cell. When one fails, so does its orbit under the family's automorphisms that keep the cells, which is what
/// stops a symmetric family from costing n! steps.
/// </summary>
internal sealed class Embedding
{
    private readonly int size;
    private readonly Decision[] path;
    private readonly Family family;
    private readonly ushort[] members;

    private Embedding(GroundSet ground, Node node, Family family)
    {
        if (node.Path.Any(step => step.Absent))
            throw new ArgumentException("The node has a Branch on the absence of a set.", nameof(node));
        size = ground.Size;
        path = [.. node.Path.Reverse().SkipWhile(step => step.Taken).Reverse()];
        this.family = family;
        members = family.NarrowBits();
    }

    /// <summary>Whether the family contains a copy of some ban of the node.</summary>
    public static bool IsBanned(GroundSet ground, Node node, Family family)
    {
        Subset[] parts = [.. ground.Parts.Where(part => part.Size > 0)];
        return new Embedding(ground, node, family).ReachesBan(0, parts, parts, maybeSymmetric: true);
    }

    private bool ReachesBan(int depth, ReadOnlySpan<Subset> cells, ReadOnlySpan<Subset> images, bool maybeSymmetric)
    {
        Span<int> counts = stackalloc int[cells.Length];
        var fitting = new ushort[members.Length];
        for (; depth < path.Length; depth++)
        {
            var (set, taken, _) = path[depth];
            for (var cell = 0; cell < cells.Length; cell++)
                counts[cell] = new Subset((ushort)(set.Bits & cells[cell].Bits)).Size;
            var found = Fit.Select(members, images, counts, fitting);
            if (found == 0 && taken)
                return false;
            if (found > 0 && !taken)
                return true;

            // A take that cuts no cell has one possible image, and long chains are mostly made of those.
            if (taken && Cut(cells, set) is var finer && finer.Length > cells.Length)
                return TriesEach(depth + 1, finer, images, new ArraySegment<ushort>(fitting, 0, found), maybeSymmetric);
        }

        return false;
    }

    private bool TriesEach(
        int depth, Subset[] finer, ReadOnlySpan<Subset> images, ArraySegment<ushort> candidates, bool maybeSymmetric)
    {
        var distinct = candidates.Select(bits => new Subset(bits));
        if (maybeSymmetric && candidates.Count > 1)
        {
            var group = new CanonicalSearch(size, images, family).Group;
            maybeSymmetric = !group.Generators.IsEmpty;
            distinct = group.Orbits(distinct).Select(orbit => orbit[0]);
        }

        foreach (var candidate in distinct)
        {
            if (ReachesBan(depth, finer, Cut(images, candidate), maybeSymmetric))
                return true;
        }

        return false;
    }

    private static Subset[] Cut(ReadOnlySpan<Subset> cells, Subset set)
    {
        Span<Subset> finer = stackalloc Subset[GroundSet.MaxSize];
        var count = 0;
        foreach (var cell in cells)
        {
            if ((cell.Bits & set.Bits) != 0)
                finer[count++] = new Subset((ushort)(cell.Bits & set.Bits));
            if ((cell.Bits & ~set.Bits) != 0)
                finer[count++] = new Subset((ushort)(cell.Bits & ~set.Bits));
        }

        return finer[..count].ToArray();
    }
}
