using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// Confirms cliques: that for each pair of literals some row breaks once both are true. A certificate does not name
/// those rows, so they are searched for, likeliest first. A pair that conflicts under the model's own bounds does so
/// at every node and is remembered as one bit, which settles most cliques 64 pairs at a time.
/// </summary>
internal sealed class Conflicts(Theory theory, Bounds bounds)
{
    // These two bound the memory of a cache. A pair that it fails is looked for among all rows.
    private const int MaxRowsPerPair = 256;
    private const int MaxPairs = 1 << 18;

    // A set of literals has one bit for each, in words of 2⁶ bits.
    private const int WordShift = 6;

    private readonly Bounds modelBounds = new(theory.Variables);
    private readonly ulong[]?[] always = new ulong[2 * theory.Variables.Length][];
    private readonly ulong[] earlier = new ulong[WordsFor(theory)];
    private readonly int[] wordsInUse = new int[WordsFor(theory)];
    private readonly Dictionary<long, int[]> sharedRows = [];

    /// <summary>A bit for each row against <see cref="marked"/>, which a clique pairs with many others in turn.</summary>
    private ulong[] marks = [];
    private (CheckerLiteral Literal, int RowCount)? marked;

    /// <summary>Throws unless at most one of the literals can be true. Their variables must differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Confirm(ReadOnlySpan<CheckerLiteral> clique)
    {
        // Codes and words are below twice the number of variables, and only a non-zero mask is decremented.
        unchecked
        {
            var words = 0;
            foreach (var literal in clique)
            {
                if (bounds.IsFalse(literal))
                    continue;
                var known = always[literal.Code];
                foreach (var word in wordsInUse.AsSpan(0, words))
                {
                    for (var open = earlier[word] & ~(known?[word] ?? 0); open != 0; open &= open - 1)
                    {
                        var code = (word << WordShift) + BitOperations.TrailingZeroCount(open);
                        ConfirmPair(literal, CheckerLiteral.OfCode(code));
                    }
                }

                if (earlier[WordOf(literal)] == 0)
                    wordsInUse[words++] = WordOf(literal);
                earlier[WordOf(literal)] |= BitOf(literal);
            }

            foreach (var word in wordsInUse.AsSpan(0, words))
                earlier[word] = 0;
        }
    }

    private static int WordsFor(Theory theory) => ((2 * theory.Variables.Length) >> WordShift) + 1;

    private static int WordOf(CheckerLiteral literal) => literal.Code >> WordShift;

    private static ulong BitOf(CheckerLiteral literal) => 1UL << (literal.Code & ((1 << WordShift) - 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConfirmPair(CheckerLiteral first, CheckerLiteral second)
    {
        var candidates = SharedRows(first, second);
        for (var i = 0; i < candidates.Length; i++)
        {
            if (Separates(candidates[i], first, second))
            {
                (candidates[0], candidates[i]) = (candidates[i], candidates[0]);
                return;
            }
        }

        SearchAllRows(first, second);
    }

    private void SearchAllRows(CheckerLiteral first, CheckerLiteral second)
    {
        var rows = theory.RowsAgainst(first).Concat(theory.RowsAgainst(second)).Concat(Enumerable.Range(1, theory.RowCount));
        if (!rows.Any(row => Separates(row, first, second)))
            throw new InvalidProofException($"no row stops the literals {second} and {first} of the clique from both being true");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Separates(int number, CheckerLiteral first, CheckerLiteral second)
    {
        var row = theory.Row(number);
        if (!bounds.Breaks(row, first, second))
            return false;
        if (modelBounds.Breaks(row, first, second))
        {
            (always[first.Code] ??= new ulong[earlier.Length])[WordOf(second)] |= BitOf(second);
            (always[second.Code] ??= new ulong[earlier.Length])[WordOf(first)] |= BitOf(first);
        }

        return true;
    }

    private int[] SharedRows(CheckerLiteral first, CheckerLiteral second)
    {
        var pair = ((long)Math.Min(first.Code, second.Code) * always.Length) + Math.Max(first.Code, second.Code);
        if (sharedRows.TryGetValue(pair, out var rows))
            return rows;
        if (sharedRows.Count == MaxPairs)
            sharedRows.Clear();
        return sharedRows[pair] = Intersect(first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Intersect(CheckerLiteral first, CheckerLiteral second)
    {
        if (marked != (first, theory.RowCount))
            Mark(first);
        Span<int> both = stackalloc int[MaxRowsPerPair];
        var (count, bits) = (0, marks);
        foreach (var row in CollectionsMarshal.AsSpan(theory.RowsAgainst(second)))
        {
            if ((bits[row >> WordShift] & (1UL << row)) != 0 && count < both.Length)
                both[count++] = row;
        }

        return both[..count].ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mark(CheckerLiteral literal)
    {
        if (marked is var (before, rowCount) && rowCount == theory.RowCount)
        {
            foreach (var row in CollectionsMarshal.AsSpan(theory.RowsAgainst(before)))
                marks[row >> WordShift] = 0;
        }
        else
        {
            marks = new ulong[(theory.RowCount >> WordShift) + 1];
        }

        foreach (var row in CollectionsMarshal.AsSpan(theory.RowsAgainst(literal)))
            marks[row >> WordShift] |= 1UL << row;
        marked = (literal, theory.RowCount);
    }
}
