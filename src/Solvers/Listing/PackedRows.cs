using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// The goal and the rows of a 0/1 model, each as a limit on the weight of its true literals, laid out for
/// <see cref="SlicedPropagator"/>. A clause of two literals is a pair of implications. Other rows of unit weights are packed in
/// blocks, one row for each bit of a vector. The rest are weighted rows.
/// </summary>
internal sealed class PackedRows
{
    private const int BlockRows = 256;
    private const int WordBits = 64;

    private readonly int[] starts;
    private readonly Literal[] literals;

    /// <param name="goal">Row 0.</param>
    public PackedRows(Model model, Row goal)
    {
        var codes = 2 * model.Variables.Length;
        starts = new int[model.Rows.Count + 2];
        literals = new Literal[model.Rows.TermCount + goal.Length];
        var (implications, terms) = (Lists<Implication>(codes), Lists<WeightedTerm>(codes));
        List<WeightedRow> weighted = [];
        List<long> counted = [];
        for (var number = 0; number <= model.Rows.Count; number++)
        {
            var row = number == RowPool.GoalRow ? goal : model.Rows[number - 1];
            var own = literals.AsSpan(starts[number], row.Length);
            starts[number + 1] = starts[number] + row.Length;
            long capacity = row.Bound, total = 0, heaviest = 0;
            for (var i = 0; i < own.Length; i++)
            {
                own[i] = Literal.Raising(row.Variables[i], row.Coefficients[i]);
                capacity -= Math.Min(row.Coefficients[i], 0);
                total += Math.Abs(row.Coefficients[i]);
                heaviest = Math.Max(heaviest, Math.Abs(row.Coefficients[i]));
            }

            if (total <= capacity)
                continue;
            if (heaviest != 1 || capacity < 1)
            {
                for (var i = 0; i < own.Length; i++)
                    terms[own[i].Code].Add(new WeightedTerm(weighted.Count, Math.Abs(row.Coefficients[i])));
                weighted.Add(new WeightedRow(number, capacity, heaviest, row.Coefficients.ToArray()));
            }
            else if (own is [var first, var second])
            {
                implications[first.Code].Add(new Implication(!second, number));
                implications[second.Code].Add(new Implication(!first, number));
            }
            else
            {
                counted.Add((capacity << 32) | (uint)number);
            }
        }

        Implications = Array.ConvertAll(implications, list => list.ToArray());
        Terms = Array.ConvertAll(terms, list => list.ToArray());
        Weighted = [.. weighted];

        // Rows of like capacity share a block, which has as many planes as the largest needs.
        counted.Sort();
        Counted = [.. counted.ConvertAll(key => (int)key)];
        var slices = Lists<Slice>(codes);
        List<Vector256<ulong>> start = [];
        for (var first = 0; first < counted.Count; first += BlockRows)
            Pack(first, counted.GetRange(first, Math.Min(BlockRows, counted.Count - first)), slices, start);
        Slices = Array.ConvertAll(slices, list => list.ToArray());
        Start = [.. start];
    }

    /// <summary>By literal code.</summary>
    public Implication[][] Implications { get; }

    /// <summary>By literal code.</summary>
    public Slice[][] Slices { get; }

    /// <summary>By literal code.</summary>
    public WeightedTerm[][] Terms { get; }

    public WeightedRow[] Weighted { get; }

    /// <summary>The numbers of the blocks' rows.</summary>
    public int[] Counted { get; }

    /// <summary>The blocks' vectors while no literal is true.</summary>
    public Vector256<ulong>[] Start { get; }

    /// <summary>The literals that use up the row's capacity.</summary>
    public ReadOnlySpan<Literal> this[int number] => literals.AsSpan(starts[number], starts[number + 1] - starts[number]);

    private static List<T>[] Lists<T>(int count)
    {
        var lists = new List<T>[count];
        for (var i = 0; i < count; i++)
            lists[i] = [];
        return lists;
    }

    private static void SetBit(Span<Vector256<ulong>> vectors, int vector, int bit) =>
        MemoryMarshal.Cast<Vector256<ulong>, ulong>(vectors)[((vector * BlockRows) + bit) / WordBits] |= 1UL << bit;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(int first, List<long> keys, List<Slice>[] slices, List<Vector256<ulong>> start)
    {
        var block = new Block(start.Count, 1 + BitOperations.Log2((ulong)keys[^1] >> 32), first);
        var (state, tightens) = (new Vector256<ulong>[1 + block.Planes], new Vector256<ulong>[slices.Length]);
        var clauses = new Vector256<ulong>[1];
        for (var bit = 0; bit < keys.Count; bit++)
        {
            var capacity = keys[bit] >> 32;
            var row = this[(int)keys[bit]];
            SetBit(state, 0, bit);
            for (var plane = 0; plane < block.Planes; plane++)
            {
                if (((capacity >> plane) & 1) != 0)
                    SetBit(state, 1 + plane, bit);
            }

            if (capacity == row.Length - 1)
                SetBit(clauses, 0, bit);
            foreach (var literal in row)
                SetBit(tightens, literal.Code, bit);
        }

        start.AddRange(state);
        for (var code = 0; code < slices.Length; code++)
        {
            var satisfies = tightens[code ^ 1] & clauses[0];
            if ((tightens[code] | satisfies) != Vector256<ulong>.Zero)
                slices[code].Add(new Slice(tightens[code], satisfies, block));
        }
    }

    /// <param name="Offset">Where its vectors start: the rows that are not known to hold, then each plane, lowest first.</param>
    /// <param name="Planes">The binary digits of a row's slack.</param>
    /// <param name="First">Its first row's place in <see cref="Counted"/>.</param>
    internal readonly record struct Block(int Offset, int Planes, int First);

    /// <summary>What a literal does to a block: the rows that lose a unit of slack, and the clauses that then hold.</summary>
    internal readonly record struct Slice(Vector256<ulong> Tightens, Vector256<ulong> Satisfies, Block Block);

    internal readonly record struct Implication(Literal Literal, int Row);

    /// <param name="Row">Its place in <see cref="Weighted"/>.</param>
    internal readonly record struct WeightedTerm(int Row, long Weight);

    internal sealed record WeightedRow(int Number, long Capacity, long Heaviest, long[] Coefficients);
}
