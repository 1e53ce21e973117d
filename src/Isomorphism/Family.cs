using System.Collections.Immutable;

namespace Symbreak.Isomorphism;

/// <summary>A family of sets. Its members are distinct and ordered by their bits.</summary>
public sealed class Family(IEnumerable<Subset> members) : IEquatable<Family>
{
    public ImmutableArray<Subset> Members { get; } = [.. members.Distinct().OrderBy(set => set.Bits)];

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
}
