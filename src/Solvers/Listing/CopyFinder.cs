using System.Numerics;
using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// Applies the bans by searching for copies of the <see cref="Pattern"/> among the true literals, and keeps nothing between
/// searches. It gives each cell an image: a stem's is chosen by backtracking, and the stem's link then cuts the other cells, as
/// in the canonicity test of orderly generation. Two copies of the whole pattern differ by an automorphism, so the second
/// ends the work below the point where they parted. A search that runs out of work costs nodes, never soundness.
/// </summary>
internal sealed class CopyFinder(int points, MemberTable members, Assignment assignment, Pattern pattern)
{
    /// <summary>The most steps that one search matches. Giving up sooner lets repeats through, which cost far more.</summary>
    private const int MostWork = 400_000;

    private readonly ulong[] images = new ulong[pattern.Cells.Length];

    /// <summary>For each variable that a ban fixed, and last for a ban that refuted the node, each point's image.</summary>
    private readonly byte[] relabellings = new byte[(members.Sets.Length + 1) * points];
    private int copies;

    private enum Progress
    {
        Failed,
        Matched,
        Stopped,
    }

    /// <summary>The depth of the ban that refuted the node, or <see cref="Pattern.None"/>.</summary>
    public int Broken { get; private set; }

    /// <summary>Whether the last search met no copy of all the takes but themselves.</summary>
    public bool FoundNoOther => copies <= 1;

    /// <summary>How many steps the last search matched.</summary>
    public int Work { get; private set; }

    public ReadOnlySpan<byte> BreakingRelabelling => RelabellingFor(members.Sets.Length);

    public ReadOnlySpan<byte> RelabellingFor(int variable) => relabellings.AsSpan(variable * points, points);

    /// <summary>Applies every ban. False refutes the node.</summary>
    /// <param name="isFresh">False if the bans that have no take above them are applied already.</param>
    public bool ApplyAll(bool isFresh)
    {
        var first = 0;
        while (!isFresh && first < pattern.Count && pattern.Steps[first].Takes == 0 && pattern.Steps[first].IsAside)
            first++;
        copies = 0;
        return Search(first, pattern.Parts);
    }

    /// <summary>Applies the ban that ends the path, with the takes in their own place. False refutes the node.</summary>
    public bool ApplyLast() =>
        pattern.Count == 0 || pattern.Last.Ban != pattern.Depth - 1 || Search(pattern.Count - 1, pattern.Last.CellStart);

    private bool Search(int first, int cells)
    {
        pattern.Cells.AsSpan(0, cells).CopyTo(images);
        (Work, Broken) = (0, Pattern.None);
        Match(first, members.SlotOf(first < pattern.Count ? pattern.Steps[first].Stem : 0), isPlaced: false);
        return Broken == Pattern.None;
    }

    /// <param name="slot">That of the image of the last step's stem.</param>
    /// <param name="isPlaced">The first step's cuts have their images.</param>
    private Progress Match(int index, int slot, bool isPlaced)
    {
        var steps = pattern.Steps.AsSpan(0, pattern.Count);
        var image = images;
        for (; index < steps.Length; index++, isPlaced = false)
        {
            ref var step = ref steps[index];
            if (!isPlaced && step.CutEnd > step.CutStart)
            {
                var progress = Cut(index, step.CutStart);
                if (!step.IsAside || progress == Progress.Stopped)
                    return progress;
                continue;
            }

            Work++;
            if (!step.KeepsStem)
            {
                var stem = 0UL;
                for (var i = step.StemStart; i < step.StemEnd; i++)
                    stem |= image[pattern.StemCells[i]];
                slot = members.SlotOf(stem);
            }

            var cell = image[step.Cell];
            var linked = cell & assignment.Present(slot);
            var spare = BitOperations.PopCount(linked) - step.Need;
            if (spare < 0)
                return Progress.Failed;
            if (step.Ban != Pattern.None)
            {
                var free = cell & ~(linked | assignment.Absent(slot));
                if ((spare > 0 || free != 0) && !Ban(step, linked, free))
                    return Progress.Stopped;
                if (step.IsAside)
                    return Progress.Failed;
            }

            if (step.Inside == Pattern.None)
                continue;
            if (spare > 0)
                return step.IsExact ? Progress.Failed : Choose(index, ~slot, linked, step.Need, 0, copies == 0);
            (image[step.Inside], image[step.Inside + 1]) = (linked, cell ^ linked);
        }

        copies++;
        return Progress.Matched;
    }

    private Progress Cut(int index, int cut) =>
        Choose(index, cut, images[pattern.Cuts[cut].Cell], pattern.Cuts[cut].Size, 0, copies == 0);

    /// <summary>Tries each way to add so many points of the pool to the chosen ones.</summary>
    /// <param name="target">The cut whose image they are; for the step's takes, the complement of its stem's slot.</param>
    private Progress Choose(int index, int target, ulong pool, int size, ulong chosen, bool leadsToFirstCopy)
    {
        if (Work > MostWork)
            return Progress.Stopped;
        ref var step = ref pattern.Steps[index];
        var (cell, inside) = target < 0 ? (step.Cell, step.Inside) : (pattern.Cuts[target].Cell, pattern.Cuts[target].Inside);
        var whole = images[cell];
        for (var left = BitOperations.PopCount(pool); left >= size; left--)
        {
            var image = chosen | Points.Lowest(pool);
            pool &= pool - 1;
            (images[inside], images[inside + 1]) = (image, whole ^ image);
            var progress = size > 1 ? Choose(index, target, pool, size - 1, image, leadsToFirstCopy)
                : target < 0 ? Match(index + 1, ~target, isPlaced: false)
                : target + 1 == step.CutEnd ? Match(index, 0, isPlaced: true)
                : Cut(index, target + 1);
            if (progress == Progress.Stopped || (progress == Progress.Matched && !leadsToFirstCopy))
                return progress;
        }

        return Progress.Failed;
    }

    /// <summary>Keeps the free points out of the link. False if it has a point too many already.</summary>
    private bool Ban(in Pattern.Step step, ulong linked, ulong free)
    {
        var takes = 0UL;
        for (var i = 0; i < step.Need; i++, linked &= linked - 1)
            takes |= Points.Lowest(linked);
        if (linked != 0)
        {
            Record(members.Sets.Length, step, takes, Points.Lowest(linked));
            Broken = step.Ban;
            return false;
        }

        // The last variable's place serves to find the stem's image.
        Record(members.Sets.Length, step, takes, Points.Lowest(free));
        var stem = Points.Image(step.Stem, BreakingRelabelling);
        var first = BitOperations.TrailingZeroCount(free);
        for (; free != 0; free &= free - 1)
        {
            var variable = members.VariableOf(stem | Points.Lowest(free));
            var relabelling = relabellings.AsSpan(variable * points, points);
            BreakingRelabelling.CopyTo(relabelling);
            relabelling[relabelling.IndexOf((byte)BitOperations.TrailingZeroCount(free))] = (byte)first;
            relabelling[BitOperations.TrailingZeroCount(step.BanPoint)] = (byte)BitOperations.TrailingZeroCount(free);
            assignment.Assign(Literal.Of(variable, negative: true), ~step.Ban);
        }

        return true;
    }

    /// <summary>Spells out a relabelling that sends each cell to its image, and the step's points to the given ones.</summary>
    private void Record(int place, in Pattern.Step step, ulong takes, ulong banned)
    {
        var relabelling = relabellings.AsSpan(place * points, points);
        var done = 0UL;
        Send(relabelling, step.Takes, takes, ref done);
        Send(relabelling, step.BanPoint, banned, ref done);
        Send(relabelling, step.Points & ~done, images[step.Cell] & ~(takes | banned), ref done);
        foreach (var cut in pattern.Cuts.AsSpan(step.CutStart..step.CutEnd))
        {
            Send(relabelling, cut.Points & step.Stem, images[cut.Inside], ref done);
            Send(relabelling, cut.Points & ~step.Stem, images[cut.Inside + 1], ref done);
        }

        for (var cell = step.CellStart - 1; cell >= 0; cell--)
            Send(relabelling, pattern.Cells[cell], images[cell], ref done);
    }

    /// <summary>Skips a cell whose halves have been sent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Send(Span<byte> relabelling, ulong from, ulong to, ref ulong done)
    {
        if ((from & done) != 0)
            return;
        for (done |= from; from != 0; from &= from - 1, to &= to - 1)
            relabelling[BitOperations.TrailingZeroCount(from)] = (byte)BitOperations.TrailingZeroCount(to);
    }
}
