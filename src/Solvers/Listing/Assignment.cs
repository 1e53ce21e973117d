using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// The literals that are true at the current node, in order, each with its reason. The link of a set P is the points x for
/// which P + x is in the first family. What is known of each link is kept up to date.
/// </summary>
internal sealed class Assignment(MemberTable members)
{
    /// <summary>The reason of a literal that the proof need not derive. One from 0 up is a row's number.</summary>
    public const int Given = int.MinValue;

    private readonly MemberTable.Face[][] faces = members.Faces;
    private readonly ulong[] links = new ulong[2 * members.Slots];

    /// <summary>By literal code: 1 if true, -1 if false, 0 if free.</summary>
    public sbyte[] Truth { get; } = new sbyte[2 * members.Sets.Length];

    public Literal[] Trail { get; } = new Literal[members.Sets.Length];

    public int Count { get; private set; }

    /// <summary>By variable: <see cref="Given"/>, a row's number, or the complement of a ban's depth.</summary>
    public int[] Reasons { get; } = new int[members.Sets.Length];

    public bool IsFree(int variable) => Truth[2 * variable] == 0;

    /// <summary>The points that are known to be in the link of the slot's set.</summary>
    public ulong Present(int slot) => links[2 * slot];

    /// <summary>The points that are known to be out of it.</summary>
    public ulong Absent(int slot) => links[(2 * slot) + 1];

    /// <summary>Makes a free literal true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(Literal literal, int reason)
    {
        Truth[literal.Code] = 1;
        Truth[literal.Code ^ 1] = -1;
        Reasons[literal.Variable] = reason;
        Trail[Count++] = literal;
        FlipLinks(literal);
    }

    /// <summary>Frees the latest literal and gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Literal Pop()
    {
        var literal = Trail[--Count];
        Truth[literal.Code] = Truth[literal.Code ^ 1] = 0;
        FlipLinks(literal);
        return literal;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FlipLinks(Literal literal)
    {
        foreach (var face in faces[literal.Variable])
            links[(2 * face.Slot) + (literal.Code & 1)] ^= face.Point;
    }
}
