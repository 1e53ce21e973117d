using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Learning;

/// <summary>What is stored before a clause's literals.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ClauseHeader
{
    public int Length;

    /// <summary>Where the last search for a literal to watch ended, or 0 once the clause is dropped.</summary>
    public int Cursor;

    public Citation Citation;

    /// <summary>The depth of the highest node of the tree at which it holds.</summary>
    public int Scope;

    /// <summary>How many levels its literals had when it was learnt. Few mark a useful clause.</summary>
    public short Glue;

    /// <summary>How many clean-ups it is still safe from.</summary>
    public short Credit;
}

/// <summary>
/// The rows that say "one of these literals is true", with two watched literals each, as in Chaff: a clause is visited only when
/// a watched literal becomes false, and nothing is undone. The model's clauses come first and stay. Learnt ones follow.
/// </summary>
internal sealed class Clauses(Assignment assignment)
{
    private const int HeaderLength = 5;
    private const int FirstUnwatched = 2;

    /// <summary>A clause of this little glue is always kept.</summary>
    private const int LastingGlue = 2;

    /// <summary>A clause of this little glue survives two clean-ups without being used, and others one.</summary>
    private const int GoodGlue = 6;

    private readonly Watch[][] watches = [.. assignment.Truth.Select(_ => Array.Empty<Watch>())];
    private readonly int[] watchCounts = new int[assignment.Truth.Length];
    private readonly List<int> learnt = [];
    private int[] arena = new int[1 << 12];
    private int end;
    private int modelEnd;

    /// <summary>The literals and headers of dropped clauses that are still stored.</summary>
    public int Waste { get; private set; }

    public int Size => end;

    public ref ClauseHeader HeaderAt(int place) => ref Unsafe.As<int, ClauseHeader>(ref arena[place]);

    public Span<Literal> LiteralsAt(int place) =>
        MemoryMarshal.Cast<int, Literal>(arena.AsSpan(place + HeaderLength, arena[place]));

    /// <summary>All of the model's come before any learnt one.</summary>
    public void AddRow(ReadOnlySpan<Literal> literals, int row)
    {
        var place = Store(literals, new ClauseHeader { Citation = Citation.Row(row) });
        Attach(literals, literals.Length == 2 ? ~place : place);
        modelEnd = end;
    }

    /// <param name="literals">At least two. The first two are those that will be unassigned first.</param>
    public Reason AddLearnt(ReadOnlySpan<Literal> literals, Citation citation, int scope, int glue)
    {
        var header = new ClauseHeader { Citation = citation, Scope = scope, Glue = (short)Math.Min(glue, short.MaxValue) };
        var place = Store(literals, header);
        MarkUsed(ref HeaderAt(place));
        Attach(literals, place);
        learnt.Add(place);
        return new Reason(ReasonKind.Clause, place);
    }

    public static void MarkUsed(ref ClauseHeader clause) => clause.Credit = (short)(clause.Glue <= GoodGlue ? 2 : 1);

    /// <summary>Assigns what the clauses force now that the literal is false, and gives a clause that is violated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Reason Visit(Literal falsified)
    {
        // This is the learner's hottest loop. Every code and place in it was made here from the instance's variables.
        ref var truth = ref MemoryMarshal.GetArrayDataReference(assignment.Truth);
        ref var store = ref MemoryMarshal.GetArrayDataReference(arena);
        ref var list = ref MemoryMarshal.GetArrayDataReference(watches[falsified.Code]);
        int count = watchCounts[falsified.Code], read = 0, kept = 0;
        Reason conflict = default;
        while (read < count)
        {
            var watch = Unsafe.Add(ref list, kept++) = Unsafe.Add(ref list, read++);
            if (Unsafe.Add(ref truth, watch.Blocker) > 0)
                continue;
            var (place, other) = (~watch.Place, watch.Blocker);
            if (watch.Place >= 0)
            {
                place = watch.Place;
                ref var header = ref Unsafe.As<int, ClauseHeader>(ref Unsafe.Add(ref store, place));
                if (header.Cursor == 0)
                {
                    kept--;
                    continue;
                }

                ref var literals = ref Unsafe.Add(ref store, place + HeaderLength);
                other = literals ^ Unsafe.Add(ref literals, 1) ^ falsified.Code;
                if (Unsafe.Add(ref truth, other) > 0)
                {
                    Unsafe.Add(ref list, kept - 1).Blocker = other;
                    continue;
                }

                if (NextUnfalsified(ref header, ref literals, ref truth) is > 0 and var found)
                {
                    var replacement = Unsafe.Add(ref literals, found);
                    if (Unsafe.Add(ref truth, replacement) > 0)
                    {
                        Unsafe.Add(ref list, kept - 1).Blocker = replacement;
                        continue;
                    }

                    literals = other;
                    Unsafe.Add(ref literals, 1) = replacement;
                    Unsafe.Add(ref literals, found) = falsified.Code;
                    Add(replacement, new Watch(other, place));
                    kept--;
                    continue;
                }
            }

            if (Unsafe.Add(ref truth, other) < 0)
            {
                conflict = new Reason(ReasonKind.Clause, place);
                break;
            }

            assignment.Assign(new Literal(other), new Reason(ReasonKind.Clause, place));
        }

        while (read < count)
            Unsafe.Add(ref list, kept++) = Unsafe.Add(ref list, read++);
        watchCounts[falsified.Code] = kept;
        return conflict;
    }

    /// <summary>Drops the learnt clauses that hold only below this depth.</summary>
    public void DropDeeperThan(int depth)
    {
        var kept = 0;
        foreach (var place in CollectionsMarshal.AsSpan(learnt))
        {
            if (HeaderAt(place).Scope > depth)
                Drop(place);
            else
                learnt[kept++] = place;
        }

        CollectionsMarshal.SetCount(learnt, kept);
    }

    /// <summary>Drops the worse three quarters of the clauses that have not been used lately. Call at level 0.</summary>
    public void Reduce()
    {
        List<long> idle = [];
        foreach (var place in learnt)
        {
            ref var clause = ref HeaderAt(place);
            if (clause.Credit > 0)
                clause.Credit--;
            else if (clause.Glue > LastingGlue)
                idle.Add(((long)clause.Glue << 48) | ((long)Math.Min(clause.Length, ushort.MaxValue) << 32) | (uint)place);
        }

        idle.Sort();
        for (var i = idle.Count / 4; i < idle.Count; i++)
            Drop((int)idle[i]);
        learnt.RemoveAll(place => HeaderAt(place).Cursor == 0);
        Compact();
    }

    /// <summary>Moves the learnt clauses together. Call at level 0, where no reason is needed any more.</summary>
    public void Compact()
    {
        for (var code = 0; code < watches.Length; code++)
        {
            var (list, kept) = (watches[code], 0);
            foreach (var watch in list.AsSpan(0, watchCounts[code]))
            {
                if (watch.Place < modelEnd)
                    list[kept++] = watch;
            }

            watchCounts[code] = kept;
        }

        (end, Waste) = (modelEnd, 0);
        foreach (ref var place in CollectionsMarshal.AsSpan(learnt))
        {
            var length = HeaderLength + arena[place];
            arena.AsSpan(place, length).CopyTo(arena.AsSpan(end));
            place = end;
            end += length;
            Attach(LiteralsAt(place), place);
        }
    }

    /// <summary>
    /// Goes round from the cursor, as Gent proposed, so that long clauses are not read from the start each time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextUnfalsified(ref ClauseHeader header, ref int literals, ref sbyte truth)
    {
        for (var i = header.Cursor; i < header.Length; i++)
        {
            if (Unsafe.Add(ref truth, Unsafe.Add(ref literals, i)) >= 0)
                return header.Cursor = i;
        }

        for (var i = FirstUnwatched; i < header.Cursor; i++)
        {
            if (Unsafe.Add(ref truth, Unsafe.Add(ref literals, i)) >= 0)
                return header.Cursor = i;
        }

        return 0;
    }

    private void Drop(int place)
    {
        HeaderAt(place).Cursor = 0;
        Waste += HeaderLength + arena[place];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Store(ReadOnlySpan<Literal> literals, ClauseHeader header)
    {
        var place = end;
        end += HeaderLength + literals.Length;
        if (end > arena.Length)
            Array.Resize(ref arena, end + (end / 2));
        HeaderAt(place) = header with { Length = literals.Length, Cursor = FirstUnwatched };
        literals.CopyTo(LiteralsAt(place));
        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Attach(ReadOnlySpan<Literal> literals, int place)
    {
        Add(literals[0].Code, new Watch(literals[1].Code, place));
        Add(literals[1].Code, new Watch(literals[0].Code, place));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int code, Watch watch)
    {
        ref var list = ref watches[code];
        var count = watchCounts[code]++;
        if (count == list.Length)
            Array.Resize(ref list, (2 * count) + 4);
        list[count] = watch;
    }

    /// <param name="Blocker">A literal of the clause. While it is true, the clause need not be read.</param>
    /// <param name="Place">Complemented for a pair of the model, which is never read: its blocker is its other literal.</param>
    private record struct Watch(int Blocker, int Place);
}
