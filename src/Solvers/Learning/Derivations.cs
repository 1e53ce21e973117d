using System.Runtime.InteropServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Learning;

/// <summary>A row that a step may propagate: one of the pool by its number, or a learnt one by its derivation.</summary>
internal readonly record struct Citation(int Packed)
{
    public bool IsLearnt => Packed < 0;

    public int Index => IsLearnt ? ~Packed : Packed;

    public static Citation Row(int number) => new(number);

    public static Citation Learnt(int derivation) => new(~derivation);
}

/// <summary>
/// A node of an attempt's tree, with what was derived for it. That may be found long after the node was left behind.
/// </summary>
internal sealed class ProofNode
{
    public List<int> Derivations { get; } = [];

    /// <summary>Null at a leaf.</summary>
    public Fork? Fork { get; set; }

    public ProofNode? First { get; set; }

    public ProofNode? Second { get; set; }

    /// <summary>At a leaf that is left to a later piece.</summary>
    public Subproblem? Open { get; set; }

    /// <summary>At a leaf of an enumeration.</summary>
    public Solution? Listed { get; set; }

    /// <summary>In preorder.</summary>
    public IEnumerable<ProofNode> Subtree()
    {
        var waiting = new Stack<ProofNode>([this]);
        while (waiting.TryPop(out var node))
        {
            yield return node;
            if (node.Fork is null)
                continue;
            waiting.Push(node.Second!);
            waiting.Push(node.First!);
        }
    }
}

/// <summary>
/// Records how each learnt clause and each fixed literal follows, and writes the piece once the attempt is over. Waiting has two
/// gains. A clause is written at the highest node where it holds, so the checker needs no notion of scope beyond a subtree. And
/// the clauses that nothing came to rest on, often most of them, are left out.
/// </summary>
internal sealed class Derivations
{
    private readonly List<Entry> entries = [];
    private readonly List<int> numbers = [];
    private readonly List<BanCopy> copies = [];
    private readonly List<Literal> supposed = [];

    /// <summary>About how many numbers are held.</summary>
    public int Size => numbers.Count + (4 * entries.Count);

    public void Clear()
    {
        entries.Clear();
        numbers.Clear();
        copies.Clear();
    }

    /// <summary>With no literals, the rows are propagated at the node itself, which fixes literals or refutes it.</summary>
    /// <param name="rows">Propagating them in order refutes the opposite of the clause.</param>
    public Citation Add(ProofNode node, ReadOnlySpan<Literal> clause, ReadOnlySpan<Citation> rows, BanCopy? copy = null)
    {
        node.Derivations.Add(entries.Count);
        entries.Add(new Entry(numbers.Count, clause.Length, rows.Length, copy is null ? -1 : copies.Count));
        numbers.AddRange(MemoryMarshal.Cast<Literal, int>(clause));
        numbers.AddRange(MemoryMarshal.Cast<Citation, int>(rows));
        if (copy is not null)
            copies.Add(copy.Value);
        return Citation.Learnt(entries.Count - 1);
    }

    /// <param name="firstRow">The number of the first learnt row.</param>
    public void Write(ProofNode root, int firstRow, ProofLog log)
    {
        var isNeeded = Needed(root);
        var rowOf = new int[entries.Count];
        var waiting = new Stack<(ProofNode Node, int NextRow)>([(root, firstRow)]);
        while (waiting.TryPop(out var top))
        {
            var (node, nextRow) = top;
            foreach (var derivation in node.Derivations)
            {
                if (!isNeeded[derivation])
                    continue;
                Write(entries[derivation], rowOf, log);
                if (entries[derivation].Literals > 0)
                    rowOf[derivation] = nextRow++;
            }

            if (node.Fork is { } fork)
            {
                log.Fork(fork);
                waiting.Push((node.Second!, nextRow));
                waiting.Push((node.First!, nextRow));
            }
            else if (node.Open is not null)
            {
                log.Open();
            }
            else if (node.Listed is { } solution)
            {
                log.Found(solution);
            }
            else
            {
                log.Refuted();
            }
        }
    }

    private bool[] Needed(ProofNode root)
    {
        var isNeeded = new bool[entries.Count];
        foreach (var node in root.Subtree())
        {
            foreach (var derivation in node.Derivations)
                isNeeded[derivation] = entries[derivation].Literals == 0;
        }

        for (var derivation = entries.Count - 1; derivation >= 0; derivation--)
        {
            foreach (var row in isNeeded[derivation] ? RowsOf(entries[derivation]) : [])
            {
                if (row.IsLearnt)
                    isNeeded[row.Index] = true;
            }
        }

        return isNeeded;
    }

    private void Write(Entry entry, int[] rowOf, ProofLog log)
    {
        if (entry.Literals > 0)
        {
            var codes = CollectionsMarshal.AsSpan(numbers).Slice(entry.Start, entry.Literals);
            codes.Sort();
            supposed.Clear();
            foreach (var code in codes)
                supposed.Add(!new Literal(code));
            log.Suppose(CollectionsMarshal.AsSpan(supposed));
        }

        foreach (var row in RowsOf(entry))
            log.Propagate(row.IsLearnt ? rowOf[row.Index] : row.Index);
        if (entry.Copy >= 0)
            log.UseBan(copies[entry.Copy].Entry, [.. copies[entry.Copy].Word]);
        if (entry.Literals > 0)
            log.Conclude();
    }

    private Span<Citation> RowsOf(Entry entry) =>
        MemoryMarshal.Cast<int, Citation>(CollectionsMarshal.AsSpan(numbers).Slice(entry.Start + entry.Literals, entry.Rows));

    /// <param name="Copy">The copy of a ban that is used last, or -1.</param>
    private readonly record struct Entry(int Start, int Literals, int Rows, int Copy);
}
