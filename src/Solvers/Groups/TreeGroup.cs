using Symbreak.Isomorphism;

namespace Symbreak.Solvers.Groups;

/// <summary>The group under which one tree branches, in one of the two forms that a proof can cite.</summary>
internal abstract record TreeGroup;

/// <summary>The relabellings of a ground set that is small enough for the vector kernels. A proof spells each one out.</summary>
internal sealed record PointGroup(GroundSet Ground) : TreeGroup;

/// <summary>Any group. A proof gives its elements as words.</summary>
/// <param name="Generators">The tree's first names, in order. The words of the chain's elements go back to them.</param>
internal sealed record LiteralGroup(IReadOnlyList<Symmetry> Generators, Group Chain) : TreeGroup
{
    public static LiteralGroup Trivial { get; } = new([], Group.Trivial);
}
