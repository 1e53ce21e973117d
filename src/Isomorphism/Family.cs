using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Symbreak.Isomorphism;

/// <summary>A family of sets. Its members are distinct and ordered by their bits.</summary>
public sealed class Family : IEquatable<Family>
{
    public Family(IEnumerable<Subset> members)
    {
        var sets = members.ToArray();
        MemoryMarshal.Cast<Subset, ushort>(sets.AsSpan()).Sort();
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
        var images = new Subset[Members.Length];
        Relabel.Apply(permutation, Members.AsSpan(), images);
        return new Family(images);
    }
}
