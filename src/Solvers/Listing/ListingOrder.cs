using System.Numerics;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// The fixed order of the forks: the first family's sets by size and then lexicographically, each as a Branch that takes it,
/// and then the other variables as splits. Sets that differ in their last point only are neighbours, like the entries in one
/// row of a graph's matrix. A whole row cuts every cell at once, which is what keeps the search for copies short.
/// </summary>
internal sealed class ListingOrder
{
    private readonly Assignment assignment;
    private readonly int[] order;
    private readonly int family;

    public ListingOrder(Instance instance, MemberTable members, Assignment assignment)
    {
        this.assignment = assignment;
        family = instance.Members.Length;
        order = new int[instance.Variables.Length];
        instance.Members.CopyTo(order, 0);
        order.AsSpan(0, family).Sort((left, right) => Compare(members.Sets[left], members.Sets[right]));
        var model = instance.Model;
        Array.FindAll(instance.Variables, v => !model.IsInFirstFamily(model.Variables[v])).CopyTo(order, family);
    }

    /// <summary>The literal of the first child. Null when every variable is fixed.</summary>
    /// <param name="cursor">No variable before this place is free. It is 0 at the root, and moves on.</param>
    public (Literal Literal, bool IsBranch)? Next(ref int cursor)
    {
        while (cursor < order.Length && !assignment.IsFree(order[cursor]))
            cursor++;
        return cursor == order.Length ? null : (Literal.Of(order[cursor], negative: cursor >= family), cursor < family);
    }

    private static int Compare(ulong left, ulong right) =>
        BitOperations.PopCount(left) - BitOperations.PopCount(right) is not 0 and var bySize ? bySize
        : left == right ? 0
        : (left & Points.Lowest(left ^ right)) != 0 ? -1
        : 1;
}
