using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Listing;

/// <summary>The proof of a subtree, by its first and last lines in a <see cref="ProofDraft"/>.</summary>
internal readonly record struct Subproof(int First, int Last);

/// <summary>
/// A proof that is built from its leaves upwards, as linked lines, since only a finished subtree shows which steps and forks
/// above it are of use. Leaving a Branch out changes the depths of the bans below it, so the text is written at the end.
/// </summary>
internal sealed class ProofDraft
{
    private const int NoLine = -1;

    /// <summary>Its text is about as long.</summary>
    private const int MostBytes = 4 << 20;

    private readonly Instance instance;
    private readonly ProofLog log;
    private readonly BanWriter bans;
    private readonly (int Variable, Subset Set)[] members;
    private readonly long[] values;
    private Line[] lines = new Line[1 << 10];
    private byte[] bytes = new byte[1 << 12];
    private int lineCount;
    private int byteCount;

    public ProofDraft(Instance instance)
    {
        this.instance = instance;
        log = new ProofLog(instance.Group);
        bans = new BanWriter(instance.Model.Ground, instance.Group, log);
        members = Array.ConvertAll(instance.Members, member => (member, instance.SetOf(member)));
        Array.Sort(members, (left, right) => left.Set.Mask.CompareTo(right.Set.Mask));
        values = new long[instance.Model.Variables.Length];
    }

    private enum Kind
    {
        Row,
        Ban,
        Branch,
        Split,
        Refuted,
        Open,
        Found,
    }

    public bool IsFull => ((long)lineCount * Unsafe.SizeOf<Line>()) + byteCount > MostBytes;

    public void Clear() => (lineCount, byteCount) = (0, 0);

    public Subproof Refuted() => Leaf(Kind.Refuted, 0);

    public Subproof Open() => Leaf(Kind.Open, 0);

    /// <param name="truth">By literal code, with every variable fixed.</param>
    public Subproof Found(sbyte[] truth)
    {
        var leaf = Leaf(Kind.Found, 0);
        var stored = Reserve(values.Length);
        for (var variable = 0; variable < stored.Length; variable++)
            stored[variable] = (byte)((truth[2 * variable] + 1) >> 1);
        return leaf;
    }

    public Subproof Propagate(int row, Subproof rest) => lines[rest.First] is { Kind: Kind.Row } next && next.Value == row
        ? rest
        : rest with { First = Add(Kind.Row, row, rest.First) };

    public Subproof UseBan(int depth, ReadOnlySpan<byte> relabelling, Subproof rest)
    {
        var line = Add(Kind.Ban, depth, rest.First);
        relabelling.CopyTo(Reserve(relabelling.Length));
        return rest with { First = line };
    }

    /// <param name="depth">That of a Branch in the search's own path.</param>
    public Subproof Fork(Literal literal, int? depth, Subproof first, Subproof second)
    {
        lines[first.Last].Next = second.First;
        var line = Add(depth is null ? Kind.Split : Kind.Branch, literal.Code, first.First);
        lines[line].Data = depth ?? 0;
        return second with { First = line };
    }

    /// <param name="depth">The length of the path at the proof's root.</param>
    /// <param name="found">Gets the first family of each listed solution.</param>
    public (byte[] Text, long Forks) Write(Subproof proof, int depth, List<Family> found)
    {
        log.Truncate(0);
        int[] depths = [.. Enumerable.Range(0, values.Length)];
        var secondChildren = new Stack<int>();
        long forks = 0;
        for (var at = proof.First; at != NoLine; at = lines[at].Next)
        {
            var line = lines[at];
            switch (line.Kind)
            {
                case Kind.Row:
                    log.Propagate(line.Value);
                    continue;
                case Kind.Ban:
                    bans.Write(depths[line.Value], bytes.AsSpan(line.Data, instance.Model.Ground.Size));
                    continue;
                case Kind.Branch or Kind.Split:
                    log.Fork(Search.Fork.On(new Literal(line.Value), line.Kind == Kind.Branch));
                    if (line.Kind == Kind.Branch)
                        depths[line.Data] = depth++;
                    secondChildren.Push(depth);
                    forks++;
                    continue;
                case Kind.Refuted:
                    log.Refuted();
                    break;
                case Kind.Open:
                    log.Open();
                    break;
                default:
                    found.Add(WriteSolution(bytes.AsSpan(line.Data, values.Length)));
                    break;
            }

            secondChildren.TryPop(out depth);
        }

        return (log.ToArray(), forks);
    }

    private Family WriteSolution(ReadOnlySpan<byte> stored)
    {
        for (var variable = 0; variable < stored.Length; variable++)
            values[variable] = stored[variable];
        log.Found(new Solution(ImmutableCollectionsMarshal.AsImmutableArray(values)));
        var count = 0;
        foreach (var (variable, _) in members)
            count += stored[variable];
        var sets = new Subset[count];
        for (int i = 0, filled = 0; filled < count; filled += stored[members[i++].Variable])
            sets[filled] = members[i].Set;
        return Family.OfSorted(ImmutableCollectionsMarshal.AsImmutableArray(sets));
    }

    private Subproof Leaf(Kind kind, int value)
    {
        var line = Add(kind, value, NoLine);
        return new Subproof(line, line);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(Kind kind, int value, int next)
    {
        if (lineCount == lines.Length)
            Array.Resize(ref lines, 2 * lineCount);
        lines[lineCount] = new Line(kind, value, byteCount, next);
        return lineCount++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int length)
    {
        byteCount += length;
        if (byteCount > bytes.Length)
            Array.Resize(ref bytes, 2 * byteCount);
        return bytes.AsSpan(byteCount - length, length);
    }

    /// <param name="Value">A row, a ban's depth, or the code of a fork's literal.</param>
    /// <param name="Data">Where its relabelling or solution is among the bytes, or a Branch's depth.</param>
    private record struct Line(Kind Kind, int Value, int Data, int Next);
}
