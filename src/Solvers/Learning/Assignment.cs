using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Learning;

internal enum ReasonKind
{
    None,
    Clause,
    CountedRow,
    Ban,
}

/// <summary>
/// What forced a literal, or is violated: a clause by its place, a counted row by its index, or a copy of a ban.
/// </summary>
internal readonly record struct Reason(int Packed)
{
    public Reason(ReasonKind kind, int index)
        : this((index << 2) | (int)kind)
    {
    }

    public ReasonKind Kind => (ReasonKind)(Packed & 3);

    public int Index => Packed >> 2;

    public bool Exists => Packed != 0;
}

/// <summary>How a variable got its value.</summary>
/// <param name="Level">The number of guesses in force at the time.</param>
/// <param name="Position">On the trail.</param>
/// <param name="Scope">At level 0, the depth of the highest node of the tree at which the value is known.</param>
internal record struct Origin(int Level, int Position, Reason Reason, int Scope);

/// <summary>
/// The literals that are true, in order. Level 0 holds what is known at the tree's node, and each guess opens a level.
/// </summary>
internal sealed class Assignment(int variables)
{
    private readonly List<int> levelStarts = [];

    /// <summary>By literal code: 1 if true, -1 if false, 0 if free.</summary>
    public sbyte[] Truth { get; } = new sbyte[2 * variables];

    public Origin[] Origins { get; } = new Origin[variables];

    public Literal[] Trail { get; } = new Literal[variables];

    public int Count { get; private set; }

    public int Level { get; private set; }

    public bool IsFree(int variable) => Truth[2 * variable] == 0;

    /// <summary>The length of the trail without the levels after this one.</summary>
    public int EndOf(int level) => level < Level ? levelStarts[level] : Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(Literal literal, Reason reason, int scope = 0)
    {
        Truth[literal.Code] = 1;
        Truth[literal.Code ^ 1] = -1;
        Origins[literal.Variable] = new Origin(Level, Count, reason, scope);
        Trail[Count++] = literal;
    }

    public void Guess(Literal literal)
    {
        levelStarts.Add(Count);
        Level++;
        Assign(literal, default);
    }

    public void Undo(int length)
    {
        foreach (var literal in Trail.AsSpan(length, Count - length))
            Truth[literal.Code] = Truth[literal.Code ^ 1] = 0;
        Count = length;
        while (Level > 0 && levelStarts[Level - 1] >= length)
            levelStarts.RemoveAt(--Level);
    }
}
