using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// Propagates the rows of a 0/1 model. Slacks are bit-sliced: a plane holds one binary digit of 256 rows, so a literal that is
/// in a thousand clauses costs some dozens of vector operations. The whole state is a few bits a row, and a fork copies it
/// rather than undoing anything.
/// </summary>
internal sealed class SlicedPropagator(PackedRows rows, Assignment assignment)
{
    private const int WordBits = 64;

    private readonly Vector256<ulong>[] vectors = new Vector256<ulong>[rows.Start.Length];
    private readonly long[] slacks = new long[rows.Weighted.Length];
    private readonly List<Saved> saved = [];
    private int processed;

    /// <summary>The number of the row that refuted the node.</summary>
    public int Broken { get; private set; }

    /// <summary>Starts afresh, and visits the rows that have something to say unasked. False refutes the node.</summary>
    public bool Start()
    {
        processed = 0;
        rows.Start.CopyTo(vectors, 0);
        for (var row = 0; row < slacks.Length; row++)
        {
            slacks[row] = rows.Weighted[row].Capacity;
            if (!VisitWeighted(row))
                return false;
        }

        return true;
    }

    /// <summary>Call when propagation has settled. Levels are first used in rising order.</summary>
    public void Save(int level)
    {
        if (level == saved.Count)
            saved.Add(new Saved(new Vector256<ulong>[vectors.Length], new long[slacks.Length]));
        vectors.AsSpan().CopyTo(saved[level].Vectors);
        slacks.AsSpan().CopyTo(saved[level].Slacks);
    }

    /// <summary>Call once the assignment is again what it was when the level was saved.</summary>
    public void Restore(int level)
    {
        saved[level].Vectors.AsSpan().CopyTo(vectors);
        saved[level].Slacks.AsSpan().CopyTo(slacks);
        processed = assignment.Count;
    }

    /// <summary>Catches up with the assignment. False refutes the node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run()
    {
        var truth = assignment.Truth;
        while (processed < assignment.Count)
        {
            var code = assignment.Trail[processed++].Code;
            foreach (var (implied, row) in rows.Implications[code])
            {
                if (truth[implied.Code] > 0)
                    continue;
                if (truth[implied.Code] < 0)
                    return Break(row);
                assignment.Assign(implied, row);
            }

            if (!Count(rows.Slices[code]))
                return false;
            foreach (var (row, weight) in rows.Terms[code])
            {
                slacks[row] -= weight;
                if (!VisitWeighted(row))
                    return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Count(PackedRows.Slice[] slices)
    {
        var state = vectors;
        foreach (ref readonly var slice in slices.AsSpan())
        {
            var offset = slice.Block.Offset;
            var open = state[offset] = Vector256.AndNot(state[offset], slice.Satisfies);
            var borrow = open & slice.Tightens;
            if (borrow == Vector256<ulong>.Zero)
                continue;
            var full = borrow;
            foreach (ref var plane in state.AsSpan(offset + 1, slice.Block.Planes))
            {
                plane ^= borrow;
                borrow &= plane;
                full = Vector256.AndNot(full, plane);
            }

            if ((full | borrow) != Vector256<ulong>.Zero && !VisitCounted(slice.Block.First, full, borrow))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool VisitCounted(int first, Vector256<ulong> full, Vector256<ulong> broken)
    {
        var truth = assignment.Truth;
        for (var word = 0; word < Vector256<ulong>.Count; word++, first += WordBits)
        {
            if (broken[word] != 0)
                return Break(rows.Counted[first + BitOperations.TrailingZeroCount(broken[word])]);
            for (var rest = full[word]; rest != 0; rest &= rest - 1)
            {
                var row = rows.Counted[first + BitOperations.TrailingZeroCount(rest)];
                foreach (var literal in rows[row])
                {
                    if (truth[literal.Code] == 0)
                        assignment.Assign(!literal, row);
                }
            }
        }

        return true;
    }

    private bool VisitWeighted(int index)
    {
        var (row, slack) = (rows.Weighted[index], slacks[index]);
        if (slack < 0)
            return Break(row.Number);
        if (slack >= row.Heaviest)
            return true;
        var literals = rows[row.Number];
        for (var i = 0; i < literals.Length; i++)
        {
            if (assignment.Truth[literals[i].Code] == 0 && Math.Abs(row.Coefficients[i]) > slack)
                assignment.Assign(!literals[i], row.Number);
        }

        return true;
    }

    private bool Break(int row)
    {
        Broken = row;
        return false;
    }

    private sealed record Saved(Vector256<ulong>[] Vectors, long[] Slacks);
}
