using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Symbreak.Solvers.Relaxations;

/// <param name="Others">The numbers of the rows that are in no diagram, rising.</param>
internal sealed record RowCover(List<RowDiagram> Diagrams, int[] Others);

/// <summary>
/// Many rows that each allow at most k of m literals, as the paths of a zero-suppressed decision diagram (Minato, 1993). The rows
/// of an orbit tend to share their beginnings and their ends: the 362,880 full chains on 9 points are a few thousand nodes.
/// Building sorts the rows once, and stops early if they share too little.
/// </summary>
internal sealed class RowDiagram
{
    /// <summary>The node that has no paths, and the one where every path ends.</summary>
    public const int None = 0, End = 1;

    /// <summary>Longer rows are few, and building recurses once for each term.</summary>
    private const int LongestRow = 32;

    /// <summary>Fewer terms are quickly scanned as they are.</summary>
    private const int LeastTerms = 30_000;

    /// <summary>A node costs a scan as much as a few terms, and unlike a row it never dies.</summary>
    private const int LeastTermsPerNode = 12;

    /// <summary>A node's code has the other 22 bits of its key, which holds any literal of a model within the limits.</summary>
    private const int NodeBits = 21;

    private readonly LiteralRows rows;
    private readonly List<Node> nodes = [default, new(0, None, None, Paths: 1)];
    private readonly List<int> rowsFromLast = [];
    private readonly int mostNodes;

    private RowDiagram(LiteralRows rows, List<int> numbers)
    {
        this.rows = rows;
        Length = rows[numbers[0]].Length;
        Capacity = rows.Capacities[numbers[0]];
        mostNodes = Math.Min(numbers.Count * Length / LeastTermsPerNode, 1 << NodeBits);
    }

    public int Length { get; }

    public float Capacity { get; }

    /// <summary>Each comes after its children, and the root is the last.</summary>
    public ReadOnlySpan<Node> Nodes => CollectionsMarshal.AsSpan(nodes);

    /// <summary>A diagram for each length and capacity where that pays.</summary>
    public static RowCover Cover(LiteralRows rows, int[] numbers)
    {
        var kinds = new List<int>?[(LongestRow + 1) * LongestRow];
        List<int> others = [];
        foreach (var number in numbers)
            (KindOf(rows[number], rows.Capacities[number]) is >= 0 and var kind ? kinds[kind] ??= [] : others).Add(number);
        List<RowDiagram> diagrams = [];
        foreach (var alike in kinds)
        {
            if (alike is not null && Of(rows, alike) is { } diagram)
                diagrams.Add(diagram);
            else if (alike is not null)
                others.AddRange(alike);
        }

        others.Sort();
        return new RowCover(diagrams, [.. others]);
    }

    /// <summary>Paths are counted from 0, and at each node those that take its literal come first.</summary>
    public int RowOf(int path) => rowsFromLast[^(path + 1)];

    /// <summary>Equal for rows of one length and capacity, or -1 if no diagram could hold the row.</summary>
    private static int KindOf(ReadOnlySpan<LiteralTerm> terms, float capacity)
    {
        if (terms.Length > LongestRow || capacity is < 0 or >= LongestRow)
            return -1;
        foreach (var term in terms)
        {
            if (term.Weight != 1)
                return -1;
        }

        return (terms.Length * LongestRow) + (int)capacity;
    }

    private static RowDiagram? Of(LiteralRows rows, List<int> numbers)
    {
        if (numbers.Count * rows[numbers[0]].Length < LeastTerms)
            return null;
        var diagram = new RowDiagram(rows, numbers);
        return diagram.Build(CollectionsMarshal.AsSpan(numbers), new int[numbers.Count], depth: 0, []) == None ? null : diagram;
    }

    /// <summary>The node for rows that agree before this depth, or <see cref="None"/> if there are too many nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Build(Span<int> numbers, Span<int> codes, int depth, Dictionary<long, int> known)
    {
        if (depth == Length)
        {
            rowsFromLast.Add(numbers[0]);
            return End;
        }

        for (var i = 0; i < numbers.Length; i++)
            codes[i] = rows[numbers[i]][depth].Code;
        if (numbers.Length > 1)
            codes.Sort(numbers);
        var node = None;
        for (int end = numbers.Length, start; end > 0; end = start)
        {
            var code = codes[start = end - 1];
            while (start > 0 && codes[start - 1] == code)
                start--;
            var taken = Build(numbers[start..end], codes[start..end], depth + 1, known);
            if (taken == None || nodes.Count == mostNodes)
                return None;
            node = NodeOf(code, taken, node, known);
        }

        return node;
    }

    private int NodeOf(int code, int taken, int passed, Dictionary<long, int> known)
    {
        // A dictionary folds a key's halves together, which would make many of these collide. An odd factor loses nothing.
        var key = (((((long)code << NodeBits) + taken) << NodeBits) + passed) * 0x5851_F42D_4C95_7F2D;
        ref var node = ref CollectionsMarshal.GetValueRefOrAddDefault(known, key, out var exists);
        if (!exists)
        {
            node = nodes.Count;
            nodes.Add(new Node(code, taken, passed, nodes[taken].Paths + nodes[passed].Paths));
        }

        return node;
    }

    /// <param name="Taken">Where the paths with the literal go on.</param>
    /// <param name="Passed">Where the others go on.</param>
    internal readonly record struct Node(int Code, int Taken, int Passed, int Paths);
}
