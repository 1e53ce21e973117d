using System.Numerics;
using System.Runtime.CompilerServices;
using Symbreak.Isomorphism;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// Gives a slot to each set that the first family may hold, and to each of its faces: the sets that lack one of its points.
/// On few points a set is its own slot, and otherwise it is hashed.
/// </summary>
internal sealed class MemberTable
{
    private const ulong Scrambler = 0x9E37_79B9_7F4A_7C15;

    /// <summary>Hashed tables have at least this many slots for each set, so that most look-ups take one probe.</summary>
    private const int Sparsity = 3;

    private readonly ulong?[]? keys;
    private readonly int shift;
    private readonly int[] variables;

    public MemberTable(Instance instance)
    {
        var count = instance.Model.Variables.Length;
        Sets = new ulong[count];
        Faces = new Face[count][];
        Array.Fill(Faces, []);
        foreach (var member in instance.Members)
            Sets[member] = instance.SetOf(member).Mask;
        Slots = 1 << Math.Min(instance.Model.Ground.Size, GroundSet.MaxSize);
        if (instance.Model.Ground.IsWide)
        {
            var most = instance.Members.Sum(member => 1 + BitOperations.PopCount(Sets[member]));
            Slots = (int)BitOperations.RoundUpToPowerOf2((uint)(Sparsity * (most + 1)));
            shift = 64 - BitOperations.Log2((uint)Slots);
            keys = new ulong?[Slots];
        }

        variables = new int[Slots];
        foreach (var member in instance.Members)
        {
            var set = Sets[member];
            variables[Claim(set)] = member;
            var faces = Faces[member] = new Face[BitOperations.PopCount(set)];
            var rest = set;
            for (var i = 0; i < faces.Length; i++, rest &= rest - 1)
                faces[i] = new Face(Claim(set ^ Points.Lowest(rest)), Points.Lowest(rest));
        }
    }

    public int Slots { get; }

    /// <summary>By variable. Those outside the first family have the empty set.</summary>
    public ulong[] Sets { get; }

    /// <summary>By variable. Those outside the first family have none.</summary>
    public Face[][] Faces { get; }

    public int VariableOf(ulong set) => variables[SlotOf(set)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotOf(ulong set) => keys is null ? (int)set : Probe(keys, set);

    private int Probe(ulong?[] table, ulong set)
    {
        var slot = (int)((set * Scrambler) >> shift);
        while (table[slot] is { } key && key != set)
            slot = (slot + 1) & (table.Length - 1);
        return slot;
    }

    private int Claim(ulong set)
    {
        var slot = SlotOf(set);
        keys?[slot] = set;
        return slot;
    }

    /// <param name="Point">The one that the face lacks, as a mask.</param>
    internal readonly record struct Face(int Slot, ulong Point);
}
