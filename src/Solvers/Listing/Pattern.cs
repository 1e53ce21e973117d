using System.Numerics;
using System.Runtime.CompilerServices;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// The path of the current node, in the form that <see cref="CopyFinder"/> matches. The takes cut the points into cells, inside
/// which they tell no points apart. Each set of a Branch is read as a stem and its last point, and consecutive Branches with
/// one stem, whose points lie in one cell, make one step: so many points of the cell are in the stem's link, and perhaps a ban
/// says that no more are. Matching a step needs no order on those points, which saves a factorial. Cells are numbered as
/// they arise, and both halves of a cut get fresh numbers, so that backtracking has nothing to undo.
/// </summary>
internal sealed class Pattern
{
    public const int None = -1;

    private readonly MemberTable members;
    private readonly Assignment assignment;
    private readonly Step root;
    private readonly (int Count, Step Last)[] history;

    public Pattern(GroundSet ground, MemberTable members, Assignment assignment)
    {
        this.members = members;
        this.assignment = assignment;
        var variables = members.Sets.Length;
        var points = members.Faces.Sum(faces => faces.Length);
        Path = new Choice[variables];
        history = new (int, Step)[variables];
        Steps = new Step[variables];
        Cuts = new Cut[points];
        StemCells = new int[points];
        Cells = new ulong[ground.Parts.Length + (2 * ground.Size)];
        for (var part = 0; part < ground.Parts.Length; part++)
            Cells[part] = ground.Parts[part].Mask;
        root = new Step { CellEnd = ground.Parts.Length, Stem = ulong.MaxValue };
    }

    public Choice[] Path { get; }

    public int Depth { get; private set; }

    public Step[] Steps { get; }

    public int Count { get; private set; }

    /// <summary>The points of each cell, by its number.</summary>
    public ulong[] Cells { get; }

    public Cut[] Cuts { get; }

    /// <summary>For each step in turn, the cells that make up its stem.</summary>
    public int[] StemCells { get; }

    /// <summary>The cells of the root are the parts of the ground set.</summary>
    public int Parts => root.CellEnd;

    public ref readonly Step Last => ref Count == 0 ? ref root : ref Steps[Count - 1];

    /// <summary>Call before the choice's literal, which must be positive, is assigned.</summary>
    public void Add(Choice choice)
    {
        history[Depth] = (Count, Last);
        Path[Depth++] = choice;
        var set = members.Sets[choice.Literal.Variable];
        if (set == 0)
            return;
        var point = Points.Highest(set);
        var stem = set ^ point;
        if (Last.Stem != stem || Last.Ban != None || (Last.Points & point) == 0)
            Begin(stem, point, choice.Taken);
        ref var step = ref Steps[Count - 1];
        if (choice.Taken)
        {
            step.Takes |= point;
            step.Need++;
        }
        else
        {
            step.Ban = Depth - 1;
            step.BanPoint = point;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pop()
    {
        ref var before = ref history[--Depth];
        Count = before.Count;
        if (Count > 0)
            Steps[Count - 1] = before.Last;
    }

    private void Begin(ulong stem, ulong point, bool isTake)
    {
        if (Count > 0)
            Close(ref Steps[Count - 1]);
        ref readonly var last = ref Last;
        var step = new Step
        {
            Stem = stem,
            KeepsStem = last.Stem == stem && !last.IsAside,
            Ban = None,
            Inside = None,
            CellStart = last.CellEnd,
            CellEnd = last.CellEnd,
            CutStart = last.CutEnd,
            CutEnd = last.CutEnd,
            StemStart = last.StemEnd,
            StemEnd = last.StemEnd,
        };

        // The latest cell that holds a point is the one that has not been cut.
        var wanted = step.KeepsStem ? point : stem | point;
        for (var cell = step.CellStart - 1; wanted != 0; cell--)
        {
            var points = Cells[cell];
            if ((points & wanted) == 0)
                continue;
            wanted &= ~points;
            var (inside, outside) = (cell, cell);
            if ((points & stem) != 0 && (points & ~stem) != 0)
            {
                (inside, outside) = (step.CellEnd++, step.CellEnd++);
                (Cells[inside], Cells[outside]) = (points & stem, points & ~stem);
                Cuts[step.CutEnd++] = new Cut(cell, BitOperations.PopCount(points & stem), inside, points);
            }

            if ((points & stem) != 0)
                StemCells[step.StemEnd++] = inside;
            if ((points & point) != 0)
                (step.Cell, step.Points) = (outside, points & ~stem);
        }

        step.IsAside = !isTake && step.CutEnd > step.CutStart;
        if (step.IsAside)
            step.CellEnd = step.CellStart;
        Steps[Count++] = step;
    }

    /// <summary>
    /// What propagation has found about the rest of the step's cell follows from the path so far, so it holds in each copy too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(ref Step step)
    {
        if (step.Takes == 0)
            return;
        var (slot, rest) = (members.SlotOf(step.Stem), step.Points & ~step.Takes);
        if ((rest & ~assignment.Present(slot)) == 0)
        {
            step.Need = BitOperations.PopCount(step.Points);
            return;
        }

        step.IsExact = (rest & ~assignment.Absent(slot)) == 0;
        step.Inside = step.CellEnd;
        Cells[step.CellEnd++] = step.Takes;
        Cells[step.CellEnd++] = rest;
    }

    /// <summary>A stem holds <paramref name="Size"/> of a cell's points, but not all.</summary>
    /// <param name="Inside">The number of the cell that those make. The others make the next one.</param>
    internal readonly record struct Cut(int Cell, int Size, int Inside, ulong Points);

    internal struct Step
    {
        public ulong Stem;

        /// <summary>The points of <see cref="Cell"/>, those that were taken, and the one that was banned.</summary>
        public ulong Points, Takes, BanPoint;

        /// <summary>The cell of the step's points, once the stem has made its cuts.</summary>
        public int Cell;

        /// <summary>How many of the cell's points a copy must have in the link.</summary>
        public int Need;

        /// <summary>The depth of the ban that ends the step, or <see cref="None"/>.</summary>
        public int Ban;

        /// <summary>The cell that the takes make, before that of the other points, or <see cref="None"/>.</summary>
        public int Inside;

        public int CellStart, CellEnd, CutStart, CutEnd, StemStart, StemEnd;

        /// <summary>The step before has the same stem, and has placed it.</summary>
        public bool KeepsStem;

        /// <summary>The other points of the cell are out of the link, so a copy has no more than it needs.</summary>
        public bool IsExact;

        /// <summary>A ban alone. It tells no points apart, so its stem's cuts last for this step only.</summary>
        public bool IsAside;
    }
}
