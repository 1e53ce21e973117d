using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Groups;

/// <summary>
/// A model as a coloured graph of literals and rows, whose automorphisms are its symmetries. Each row is read as a sum of
/// literals with positive weights, with the fixed variables put in. Variables that are fixed or in no row take no part, and
/// have the colour 0. A colour is a hash, so refining is a sweep over the model's own rows, with no lists of edges.
/// </summary>
internal sealed class ModelGraph
{
    /// <summary>Counting a literal's colour costs about as much as visiting this many terms.</summary>
    private const int WorkPerLiteral = 4;

    /// <summary>The colour of a row that lets two of its literals be true.</summary>
    private static readonly ulong TripleColour = Scramble.Of(2L);

    private readonly RowList rows;

    /// <summary>Clauses of three literals are most of a large model, and are swept several times faster as bare codes.</summary>
    private readonly (int First, int Second, int Third)[] triples;
    private readonly int tripleCount;
    private readonly List<(int Index, ulong Colour)> otherRows = [];
    private readonly ulong[] sums;
    private ulong? ownDigest;

    public ModelGraph(Model model)
    {
        rows = model.Rows;
        triples = GC.AllocateUninitializedArray<(int, int, int)>(rows.Count);
        sums = new ulong[2 * model.Variables.Length];
        Variable[] variables = [.. model.Variables];
        var isActive = new bool[variables.Length];
        tripleCount = SortRows(variables, isActive);
        var weights = new long[sums.Length];
        foreach (var (v, coefficient) in model.Objective?.Variables.Zip(model.Objective.Coefficients) ?? [])
            weights[Literal.Raising(v, coefficient).Code] = Math.Abs(coefficient);
        Colours = new ulong[sums.Length];
        for (var code = 0; code < Colours.Length; code++)
        {
            // Only the two literals of a 0/1 variable may change places.
            var variable = variables[code >> 1];
            var range = IsBinary(variable) ? 0 : Scramble.Of(Scramble.Of((ulong)variable.Lower, variable.Upper), code & 1);
            Colours[code] = isActive[code >> 1] ? Scramble.Of(range, weights[code]) : 0;
        }

        SweepWork = rows.TermCount + rows.Count + ((long)WorkPerLiteral * Colours.Length);
    }

    /// <summary>By literal code, what the bounds and the objective tell apart.</summary>
    public ulong[] Colours { get; }

    /// <summary>What <see cref="Refine"/> or <see cref="IsKeptBy"/> costs, in terms visited.</summary>
    public long SweepWork { get; }

    /// <summary>What all calls of those two have cost so far.</summary>
    public long Work { get; private set; }

    /// <summary>One round: each literal's colour takes in its opposite's, and those of the rows that it is in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refine(ulong[] colours)
    {
        Work += SweepWork;
        Array.Clear(sums);
        var (totals, tripleColour) = (sums, TripleColour);
        foreach (var (first, second, third) in triples.AsSpan(0, tripleCount))
        {
            var colour = Scramble.Of(tripleColour + colours[first] + colours[second] + colours[third]);
            totals[first] += colour;
            totals[second] += colour;
            totals[third] += colour;
        }

        foreach (var (index, own) in otherRows)
        {
            var row = rows[index];
            var colour = ColourOf(row, own, colours);
            for (var i = 0; i < row.Length; i++)
                sums[Literal.Raising(row.Variables[i], row.Coefficients[i]).Code] += colour * Weight(row.Coefficients[i]);
        }

        for (var code = 0; code < colours.Length; code += 2)
        {
            if (colours[code] == 0)
                continue;
            var positive = Scramble.Of(colours[code], (long)sums[code]);
            var negative = Scramble.Of(colours[code + 1], (long)sums[code + 1]);
            colours[code] = Scramble.Of(positive, (long)negative);
            colours[code + 1] = Scramble.Of(negative, (long)positive);
        }
    }

    /// <summary>Whether the permutation maps rows to rows, by their hashes.</summary>
    public bool IsKeptBy(Symmetry symmetry)
    {
        Work += SweepWork;
        return Digest(symmetry.Images) == (ownDigest ??= Digest(null));
    }

    private static bool IsBinary(Variable variable) => variable is { Lower: 0, Upper: 1 };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Capacity(Row row, Variable[] variables, bool[] isActive)
    {
        var capacity = row.Bound;
        for (var i = 0; i < row.Length; i++)
        {
            var variable = variables[row.Variables[i]];
            capacity -= row.Coefficients[i] * (row.Coefficients[i] > 0 ? variable.Lower : variable.Upper);
            isActive[row.Variables[i]] = variable.Lower < variable.Upper;
        }

        return capacity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Weight(long coefficient) =>
        coefficient is 1 or -1 ? 1 : Scramble.Of(Math.Abs(coefficient)) | 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ColourOf(Row row, ulong colour, ulong[] colours)
    {
        for (var i = 0; i < row.Length; i++)
            colour += colours[Literal.Raising(row.Variables[i], row.Coefficients[i]).Code] * Weight(row.Coefficients[i]);
        return Scramble.Of(colour);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Digest(int[]? images)
    {
        for (var code = 0; code < sums.Length; code++)
            sums[code] = Colours[code] == 0 ? 0 : Scramble.Of(images?[code] ?? code);
        ulong digest = 0;
        var (colours, tripleColour) = (sums, TripleColour);
        foreach (var (first, second, third) in triples.AsSpan(0, tripleCount))
            digest += Scramble.Of(tripleColour + colours[first] + colours[second] + colours[third]);
        foreach (var (index, own) in otherRows)
            digest += ColourOf(rows[index], own, colours);
        return digest;
    }

    /// <summary>Gives the number of triples.</summary>
    private int SortRows(Variable[] variables, bool[] isActive)
    {
        var count = 0;
        for (var r = 0; r < rows.Count; r++)
        {
            var row = rows[r];
            var capacity = Capacity(row, variables, isActive);
            if (capacity == 2 && row.Coefficients is [1 or -1, 1 or -1, 1 or -1])
                triples[count++] = (CodeOf(row, 0), CodeOf(row, 1), CodeOf(row, 2));
            else
                otherRows.Add((r, Scramble.Of(capacity)));
        }

        return count;

        static int CodeOf(Row row, int term) => Literal.Raising(row.Variables[term], row.Coefficients[term]).Code;
    }
}
