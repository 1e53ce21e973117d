using System.Numerics;

namespace Symbreak.Solvers.Groups;

/// <summary>
/// Numbers hashes from 0 in the order of their first coming, by open addressing on their low bits. The framework's dictionary
/// for such keys is compiled at run time, and stays unoptimised for the first seconds, which is when groups are found.
/// </summary>
internal sealed class HashNumbering
{
    private const int LeastRoom = 8;

    private ulong[] hashes;

    /// <summary>One more than a hash's number, or 0. At most half are in use.</summary>
    private int[] slots;

    /// <param name="room">How many hashes it holds before it must grow.</param>
    public HashNumbering(int room = LeastRoom)
    {
        hashes = new ulong[BitOperations.RoundUpToPowerOf2((uint)Math.Max(room, LeastRoom))];
        slots = new int[2 * hashes.Length];
    }

    public int Count { get; private set; }

    /// <summary>-1 if it was never added.</summary>
    public int NumberOf(ulong hash) => slots[SlotOf(hash)] - 1;

    /// <returns>The hash's number, which is the former <see cref="Count"/> if it is new.</returns>
    public int Add(ulong hash)
    {
        if (Count == hashes.Length)
            Grow();
        ref var slot = ref slots[SlotOf(hash)];
        if (slot == 0)
        {
            hashes[Count] = hash;
            slot = ++Count;
        }

        return slot - 1;
    }

    private int SlotOf(ulong hash)
    {
        var slot = (int)hash & (slots.Length - 1);
        while (slots[slot] != 0 && hashes[slots[slot] - 1] != hash)
            slot = (slot + 1) & (slots.Length - 1);
        return slot;
    }

    private void Grow()
    {
        var larger = new ulong[2 * hashes.Length];
        Array.Copy(hashes, larger, Count);
        hashes = larger;
        slots = new int[2 * hashes.Length];
        for (var number = 0; number < Count; number++)
            slots[SlotOf(hashes[number])] = number + 1;
    }
}
