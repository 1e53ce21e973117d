using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Symbreak.Isomorphism;

/// <summary>A family of sets. Its members are distinct and ordered by their bits.</summary>
public sealed class Family : IEquatable<Family>
{
    public Family(IEnumerable<Subset> members)
    {
        var sets = members.ToArray();
        MemoryMarshal.Cast<Subset, ulong>(sets.AsSpan()).Sort();
        var count = 0;
        foreach (var set in sets)
        {
            if (count == 0 || sets[count - 1] != set)
                sets[count++] = set;
        }

        Array.Resize(ref sets, count);
        Members = ImmutableCollectionsMarshal.AsImmutableArray(sets);
    }

    private Family() => Members = [];

    public ImmutableArray<Subset> Members { get; private init; }

    public bool Equals(Family? other) => other is not null && Members.AsSpan().SequenceEqual(other.Members.AsSpan());

    public override bool Equals(object? obj) => Equals(obj as Family);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var set in Members)
            hash.Add(set);
        return hash.ToHashCode();
    }

    public override string ToString() => "{" + string.Join(", ", Members) + "}";

    internal static Family OfSorted(ImmutableArray<Subset> members) => new() { Members = members };

    internal Family Relabelled(Permutation permutation)
    {
        var images = NarrowBits();
        Relabel.Apply(permutation, images, images);
        return new Family(Array.ConvertAll(images, bits => new Subset(bits)));
    }

    /// <summary>The members as the vector kernels take them, followed by empty sets up to a multiple of the padding.</summary>
    internal ushort[] NarrowBits(int padding = 1)
    {
        var members = Members.AsSpan();
        var bits = new ushort[(members.Length + padding - 1) / padding * padding];
        var done = 0;
        if (members is [.., { Mask: <= ushort.MaxValue }])
        {
            // The last member is the greatest, so narrowing loses nothing.
            var masks = MemoryMarshal.Cast<Subset, Vector128<ulong>>(members);
            var packed = MemoryMarshal.Cast<ushort, Vector128<ushort>>(bits.AsSpan(0, members.Length));
            for (int from = 0, to = 0; to < packed.Length; from += 4, to++)
                packed[to] = Vector128.Narrow(
                    Vector128.Narrow(masks[from], masks[from + 1]), Vector128.Narrow(masks[from + 2], masks[from + 3]));
            done = packed.Length * Vector128<ushort>.Count;
        }

        for (; done < members.Length; done++)
            bits[done] = members[done].Bits;
        return bits;
    }
}
