using System.Collections.Immutable;

namespace Symbreak.Isomorphism;

/// <summary>One side of a Branch on <paramref name="Set"/>: its take or its ban.</summary>
/// <param name="Absent">
/// The Branch is about the set being missing from the family, which suits families that hold most sets.
/// Only the certifying search branches so.
/// </param>
internal readonly record struct Decision(Subset Set, bool Taken, bool Absent = false)
{
    /// <summary>If there is one, the Branch is on this variable of the model, which is not of the first family.</summary>
    public int? Variable { get; init; }
}

/// <summary>
/// The calculus's node ⟨f, B⟩: the families that contain a copy of f and no copy of any member of B.
/// It is kept as its path from the root, since each ban is the takes before it plus one set.
/// </summary>
public sealed class Node
{
    internal Node(ImmutableArray<Decision> path) => Path = path;

    public static Node Root { get; } = new([]);

    public int Depth => Path.Length;

    /// <summary>The family f.</summary>
    public Family Takes => new(TakenBefore(Depth));

    /// <summary>The collection B, oldest first.</summary>
    public IEnumerable<Family> Bans =>
        Enumerable.Range(0, Depth).Where(i => !Path[i].Taken).Select(i => new Family(TakenBefore(i).Append(Path[i].Set)));

    internal ImmutableArray<Decision> Path { get; }

    /// <summary>The rule Branch: ⟨f ∪ {s}, B⟩ and ⟨f, B ∪ {f ∪ {s}}⟩.</summary>
    public (Node Take, Node Ban) Branch(Subset set) =>
        (new Node(Path.Add(new Decision(set, Taken: true))), new Node(Path.Add(new Decision(set, Taken: false))));

    private IEnumerable<Subset> TakenBefore(int depth) => Path.Take(depth).Where(step => step.Taken).Select(step => step.Set);
}
