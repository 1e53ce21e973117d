using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Maximises c·x + t subject to rows a·x + w·t ≤ b and 0 ≤ x ≤ 1, roughly and quickly, by the proximal point method with
/// coordinate ascent on the multipliers y (Hildreth's method). Around a centre x̄ the best point is x = clip(z), where
/// z = x̄ + η(c − Aᵀy). A sweep visits each row, moves its multiplier by its violation over its squared norm, and updates z;
/// then the centre moves to x. There is no basis, so rows come and go freely and any y is a warm start, and as every
/// y ≥ 0 gives a valid bound, the caller can stop as soon as it knows enough. A sweep costs one pass over the non-zeros.
/// </summary>
internal sealed class ProximalLp
{
    private const float LeastWeight = 0.1f;

    private static readonly int Lanes = Vector<float>.Count;

    private readonly float[] z;
    private readonly float[] centre;
    private readonly float[] gains;
    private readonly float[] steps;
    private readonly List<PairRow> pairs = [];
    private readonly List<LongRow> longRows = [];
    private Entry[] entries = new Entry[1024];
    private float[] dense = new float[1024];
    private float[] multipliers = [];
    private int entryCount;
    private int denseCount;
    private int width;
    private float slackStep;
    private float slackCentre;

    public ProximalLp(int capacity)
    {
        var padded = Pad(capacity);
        (z, centre, gains, steps) = (new float[padded], new float[padded], new float[padded], new float[padded]);
    }

    public int Columns { get; private set; }

    public int RowCount => pairs.Count + longRows.Count;

    /// <summary>The cost of a sweep, in sparse non-zeros.</summary>
    public int Work => (2 * pairs.Count) + entryCount + ((denseCount + width) / Lanes);

    public ReadOnlySpan<float> Point => centre.AsSpan(0, Columns);

    /// <summary>The value of t, which is unbounded.</summary>
    public float Slack { get; private set; }

    /// <summary>The columns, padded to whole vectors.</summary>
    public int Width => width;

    public ReadOnlySpan<float> Gains => gains;

    public float SlackCentre => slackCentre;

    public float SlackStep => slackStep;

    /// <summary>By column, z.</summary>
    public ReadOnlySpan<float> Unclipped => z;

    /// <summary>By column, η.</summary>
    public ReadOnlySpan<float> Steps => steps;

    public ReadOnlySpan<PairRow> Pairs => CollectionsMarshal.AsSpan(pairs);

    public ReadOnlySpan<LongRow> LongRows => CollectionsMarshal.AsSpan(longRows);

    /// <summary>Of a row that is not dense.</summary>
    public ReadOnlySpan<Entry> Terms(in LongRow row) => entries.AsSpan(row.Start, row.Length);

    /// <summary>Of a dense row, by column.</summary>
    public ReadOnlySpan<float> Coefficients(in LongRow row) => dense.AsSpan(row.Start, width);

    public static int Pad(int length) => (length + Lanes - 1) / Lanes * Lanes;

    /// <summary>Undoes the scaling of a difference of values by <see cref="Progress.Weight"/>.</summary>
    public static float Gap(float difference, float weight) => difference / Math.Max(weight, LeastWeight);

    public void Clear(float slack, float stepOfSlack)
    {
        pairs.Clear();
        longRows.Clear();
        (Columns, entryCount, denseCount, width) = (0, 0, 0, 0);
        (slackCentre, slackStep, Slack) = (slack, stepOfSlack, slack + stepOfSlack);
    }

    /// <summary>All columns come before any row. The step is the column's η.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddColumn(float value, float gain, float step)
    {
        if (Columns == width)
            Widen();
        (centre[Columns], gains[Columns], steps[Columns], z[Columns]) = (value, gain, step, value + (step * gain));
        return Columns++;
    }

    /// <summary>Gives a handle for <see cref="PlaceOf"/>, as do the two ways after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddRow(
        ReadOnlySpan<int> columns, ReadOnlySpan<float> coefficients, float slackWeight, float bound, float multiplier)
    {
        float norm = 0;
        for (var i = 0; i < columns.Length; i++)
        {
            var step = coefficients[i] * steps[columns[i]];
            norm += coefficients[i] * step;
            z[columns[i]] -= multiplier * step;
        }

        var isDense = columns.Length * 5 > width + 40;
        var start = isDense ? StoreDense(columns, coefficients) : StoreSparse(columns, coefficients);
        return AddLong(new LongRow(start, isDense ? -1 : columns.Length, slackWeight), norm, bound, multiplier);
    }

    /// <summary>Adds a row of two columns that does not hold t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddPair(int first, float firstCoefficient, int second, float secondCoefficient, float bound, float multiplier)
    {
        var (a, b) = (EntryFor(first, firstCoefficient), EntryFor(second, secondCoefficient));
        z[first] -= multiplier * a.Step;
        z[second] -= multiplier * b.Step;
        var norm = (a.Coefficient * a.Step) + (b.Coefficient * b.Step);
        pairs.Add(new PairRow(a, b) { Dual = new Dual(bound, 1 / norm) { Multiplier = multiplier } });
        return pairs.Count - 1;
    }

    /// <param name="coefficients">By column, with zeros up to <see cref="Width"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddDense(ReadOnlySpan<float> coefficients, float slackWeight, float bound, float multiplier)
    {
        coefficients.CopyTo(NextDense());
        var norm = Vector<float>.Zero;
        for (var j = 0; j < width; j += Lanes)
        {
            var part = new Vector<float>(coefficients[j..]);
            var step = part * new Vector<float>(steps, j);
            norm += part * step;
            (new Vector<float>(z, j) - (multiplier * step)).CopyTo(z, j);
        }

        return AddLong(new LongRow(denseCount - width, -1, slackWeight), Vector.Sum(norm), bound, multiplier);
    }

    /// <summary>A row's place when the pairs come first and the long rows after them. It changes as pairs are added.</summary>
    public int PlaceOf(int handle) => handle >= 0 ? handle : pairs.Count + ~handle;

    /// <summary>By <see cref="PlaceOf"/>.</summary>
    public ReadOnlySpan<float> Multipliers()
    {
        if (multipliers.Length < RowCount)
            multipliers = new float[2 * RowCount];
        var place = 0;
        foreach (ref readonly var row in Pairs)
            multipliers[place++] = row.Dual.Multiplier;
        foreach (ref readonly var row in LongRows)
            multipliers[place++] = row.Dual.Multiplier;
        return multipliers.AsSpan(0, place);
    }

    // This is the search's hottest loop, and its indices were checked as the rows were added.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep()
    {
        ref var values = ref MemoryMarshal.GetArrayDataReference(z);
        foreach (ref var row in CollectionsMarshal.AsSpan(pairs))
        {
            ref var first = ref Unsafe.Add(ref values, row.First.Column);
            ref var second = ref Unsafe.Add(ref values, row.Second.Column);
            var move = row.Dual.Ascend((row.First.Coefficient * Clip(first)) + (row.Second.Coefficient * Clip(second)));
            first -= move * row.First.Step;
            second -= move * row.Second.Step;
        }

        foreach (ref var row in CollectionsMarshal.AsSpan(longRows))
        {
            if (row.IsDense)
            {
                SweepDense(ref row);
                continue;
            }

            var terms = entries.AsSpan(row.Start, row.Length);
            var activity = row.SlackWeight * Slack;
            foreach (ref var term in terms)
                activity += term.Coefficient * Clip(Unsafe.Add(ref values, term.Column));
            var move = row.Dual.Ascend(activity);
            if (move == 0)
                continue;
            foreach (ref var term in terms)
                Unsafe.Add(ref values, term.Column) -= move * term.Step;
            if (row.SlackWeight != 0)
                Slack -= move * row.SlackWeight * slackStep;
        }
    }

    /// <summary>Moves the centre to the current point, keeping the multipliers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recentre()
    {
        for (var j = 0; j < width; j += Lanes)
        {
            var value = new Vector<float>(z, j);
            var point = Clip(value);
            (point + value - new Vector<float>(centre, j)).CopyTo(z, j);
            point.CopyTo(centre, j);
        }

        (slackCentre, Slack) = (Slack, (2 * Slack) - slackCentre);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Progress Measure()
    {
        float constant = 0, slackWeight = 0;
        foreach (ref var row in CollectionsMarshal.AsSpan(pairs))
            constant += row.Dual.Multiplier * row.Dual.Bound;
        foreach (ref var row in CollectionsMarshal.AsSpan(longRows))
        {
            constant += row.Dual.Multiplier * row.Dual.Bound;
            slackWeight += row.Dual.Multiplier * row.SlackWeight;
        }

        Vector<float> best = default, here = default, primal = default, reach = default;
        for (var j = 0; j < width; j += Lanes)
        {
            var point = new Vector<float>(centre, j);
            var reducedGain = (new Vector<float>(z, j) - point) / new Vector<float>(steps, j);
            best += Vector.MaxNative(reducedGain, Vector<float>.Zero);
            here += reducedGain * point;
            primal += new Vector<float>(gains, j) * point;
            reach = Vector.MaxNative(reach, Vector.Abs(reducedGain));
        }

        float largest = 0;
        for (var lane = 0; lane < Lanes; lane++)
            largest = MathF.Max(largest, reach[lane]);
        return new Progress(
            Bound: constant + Vector.Sum(best),
            Lagrangian: constant + Vector.Sum(here),
            Primal: Vector.Sum(primal) + (slackWeight * slackCentre),
            Reach: largest,
            Weight: slackStep == 0 ? 1 : slackWeight);
    }

    /// <summary>How many columns have a reduced gain above this, by magnitude.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountReaching(float slack)
    {
        var count = Vector<int>.Zero;
        for (var j = 0; j < width; j += Lanes)
        {
            var distance = Vector.Abs(new Vector<float>(z, j) - new Vector<float>(centre, j));
            count -= Vector.GreaterThan(distance, slack * new Vector<float>(steps, j));
        }

        return Vector.Sum(count);
    }

    private static float Clip(float value) => float.MinNative(float.MaxNative(value, 0), 1);

    private static Vector<float> Clip(Vector<float> value) =>
        Vector.MinNative(Vector.MaxNative(value, Vector<float>.Zero), Vector<float>.One);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepDense(ref LongRow row)
    {
        var coefficients = MemoryMarshal.Cast<float, Vector<float>>(dense.AsSpan(row.Start, width));
        var values = MemoryMarshal.Cast<float, Vector<float>>(z.AsSpan(0, width));
        var stepVectors = MemoryMarshal.Cast<float, Vector<float>>(steps.AsSpan(0, width));

        // Two sums, so that an addition need not wait for the one before.
        Vector<float> even = default, odd = default;
        for (var j = 0; j < values.Length; j++)
            (even, odd) = (odd, even + (coefficients[j] * Clip(values[j])));
        var move = row.Dual.Ascend(Vector.Sum(even + odd) + (row.SlackWeight * Slack));
        if (move == 0)
            return;
        for (var j = 0; j < values.Length; j++)
            values[j] -= move * coefficients[j] * stepVectors[j];
        Slack -= move * row.SlackWeight * slackStep;
    }

    private Entry EntryFor(int column, float coefficient) => new(column, coefficient, coefficient * steps[column]);

    private int StoreSparse(ReadOnlySpan<int> columns, ReadOnlySpan<float> coefficients)
    {
        if (entryCount + columns.Length > entries.Length)
            Array.Resize(ref entries, 2 * (entryCount + columns.Length));
        for (var i = 0; i < columns.Length; i++)
            entries[entryCount++] = EntryFor(columns[i], coefficients[i]);
        return entryCount - columns.Length;
    }

    private int StoreDense(ReadOnlySpan<int> columns, ReadOnlySpan<float> coefficients)
    {
        var row = NextDense();
        row.Clear();
        for (var i = 0; i < columns.Length; i++)
            row[columns[i]] = coefficients[i];
        return denseCount - width;
    }

    private Span<float> NextDense()
    {
        if (denseCount + width > dense.Length)
            Array.Resize(ref dense, 2 * (denseCount + width));
        denseCount += width;
        return dense.AsSpan(denseCount - width, width);
    }

    /// <param name="norm">Without t's part.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddLong(LongRow row, float norm, float bound, float multiplier)
    {
        Slack -= multiplier * row.SlackWeight * slackStep;
        row.Dual = new Dual(bound, 1 / (norm + (row.SlackWeight * row.SlackWeight * slackStep))) { Multiplier = multiplier };
        longRows.Add(row);
        return -longRows.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Widen()
    {
        Vector<float>.Zero.CopyTo(z, width);
        Vector<float>.Zero.CopyTo(centre, width);
        Vector<float>.Zero.CopyTo(gains, width);
        Vector<float>.One.CopyTo(steps, width);
        width += Lanes;
    }

    /// <summary>Three views of the optimum, with t scaled by the weight that the multipliers give it.</summary>
    /// <param name="Bound">What the multipliers prove.</param>
    /// <param name="Lagrangian">Their value at the current point, which is close once either side is.</param>
    /// <param name="Primal">The objective at the current point, which may still break rows.</param>
    /// <param name="Reach">The largest reduced gain, by magnitude.</param>
    /// <param name="Weight">The weight that the multipliers give t, or 1 if there is no t.</param>
    internal readonly record struct Progress(float Bound, float Lagrangian, float Primal, float Reach, float Weight);

    internal readonly record struct Entry(int Column, float Coefficient, float Step);

    internal struct Dual(float bound, float inverseNorm)
    {
        public readonly float Bound = bound;
        public readonly float InverseNorm = inverseNorm;
        public float Multiplier;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float Ascend(float activity)
        {
            var move = float.MaxNative((activity - Bound) * InverseNorm, -Multiplier);
            Multiplier += move;
            return move;
        }
    }

    internal struct PairRow(Entry first, Entry second)
    {
        public readonly Entry First = first;
        public readonly Entry Second = second;
        public Dual Dual;
    }

    /// <summary>A negative length marks a dense row.</summary>
    internal struct LongRow(int start, int length, float slackWeight)
    {
        public readonly int Start = start;
        public readonly int Length = length;
        public readonly float SlackWeight = slackWeight;
        public Dual Dual;

        public readonly bool IsDense => Length < 0;
    }
}
