using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// Takes the assignment back, latest literal first, and puts in front of a subtree's proof just the steps that it rests on.
/// A step that is kept marks the variables of its own premises, which all come earlier.
/// </summary>
internal sealed class Trimmer(
    MemberTable members, PackedRows rows, Assignment assignment, Pattern pattern, CopyFinder copies, ProofDraft draft)
{
    private readonly bool[] isUsed = new bool[members.Sets.Length];

    /// <summary>So many literals at the start of the trail are used, whether marked or not.</summary>
    private int allUsed;

    /// <summary>A listed solution and an open leaf rest on every literal.</summary>
    public void UseAll() => allUsed = assignment.Count;

    /// <summary>Frees the latest literal, and says whether the proof rests on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Pop(out Literal literal)
    {
        literal = assignment.Pop();
        var used = isUsed[literal.Variable] || assignment.Count < allUsed;
        isUsed[literal.Variable] = false;
        allUsed = Math.Min(allUsed, assignment.Count);
        return used;
    }

    /// <summary>Goes back to a length of the trail, past no fork.</summary>
    public Subproof Unwind(int length, Subproof proof)
    {
        while (assignment.Count > length)
        {
            if (!Pop(out var literal))
                continue;
            var reason = assignment.Reasons[literal.Variable];
            if (reason != Assignment.Given)
                proof = reason >= 0 ? UseRow(reason, proof) : UseBan(~reason, copies.RelabellingFor(literal.Variable), proof);
        }

        return proof;
    }

    public Subproof UseRow(int row, Subproof proof)
    {
        if (assignment.Count > allUsed)
        {
            foreach (var literal in rows[row])
                isUsed[literal.Variable] |= assignment.Truth[literal.Code] > 0;
        }

        return draft.Propagate(row, proof);
    }

    public Subproof UseBan(int depth, ReadOnlySpan<byte> relabelling, Subproof proof)
    {
        if (assignment.Count > allUsed)
        {
            isUsed[pattern.Path[depth].Literal.Variable] = true;
            for (var i = 0; i <= depth; i++)
            {
                if (!pattern.Path[i].Taken && i < depth)
                    continue;
                var image = members.VariableOf(Points.Image(members.Sets[pattern.Path[i].Literal.Variable], relabelling));
                isUsed[image] |= !assignment.IsFree(image);
            }
        }

        return draft.UseBan(depth, relabelling, proof);
    }
}
