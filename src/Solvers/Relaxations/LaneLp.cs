using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Carries on the method of a <see cref="ProximalLp"/> in sixteen copies at once, one to each lane of a vector, with other
/// columns pinned to 0 or 1 in each. The copies share their rows, and a sweep waits on memory and on its last row far more
/// than on arithmetic, so all sixteen cost about twice as much as one.
/// </summary>
internal sealed class LaneLp(ProximalLp lp)
{
    public const int Count = 16;

    /// <summary>A column is pinned by moving its z so far that clipping always gives the same end.</summary>
    private const float Far = 1024;

    private readonly Buffer pins = new();
    private readonly Buffer values = new();
    private readonly Buffer centres = new();
    private readonly Buffer multipliers = new();
    private Lanes slack;
    private Lanes slackCentre;

    public Lanes Slack => slack;

    /// <summary>A lane's values by column, <see cref="Count"/> apart.</summary>
    public ReadOnlySpan<float> Point(int lane) => centres.From(lane);

    /// <summary>A lane's multipliers by <see cref="ProximalLp.PlaceOf"/>, <see cref="Count"/> apart.</summary>
    public ReadOnlySpan<float> Multipliers(int lane) => multipliers.From(lane);

    /// <summary>Frees all of the program's columns in every lane.</summary>
    public void Clear() => pins.Take(lp.Columns).Clear();

    public void Pin(int lane, int column, bool high) =>
        MemoryMarshal.Cast<Lanes, float>(pins.Take(lp.Columns))[(column * Count) + lane] = high ? Far : -Far;

    public void PinAll(int column, bool high) =>
        MemoryMarshal.Cast<Lanes, float>(pins.Take(lp.Columns).Slice(column, 1)).Fill(high ? Far : -Far);

    /// <summary>Starts each lane from the program's point and multipliers, less those of rows that its pins satisfy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start()
    {
        var pinned = pins.Take(lp.Columns);
        var z = values.Take(lp.Columns);
        var centre = centres.Take(lp.Columns);
        var y = multipliers.Take(lp.RowCount);
        for (var j = 0; j < z.Length; j++)
        {
            centre[j] = Clip(Vector512.Create(lp.Point[j]) + pinned[j]);
            z[j] = Vector512.Create(lp.Unclipped[j] - lp.Point[j]) + centre[j] + pinned[j];
        }

        slack = Vector512.Create(lp.Slack);
        slackCentre = Vector512.Create(lp.SlackCentre);
        var next = 0;
        foreach (ref readonly var row in lp.Pairs)
            y[next++] = Release([row.First, row.Second], row.Dual, pinned, z);
        foreach (ref readonly var row in lp.LongRows)
        {
            y[next++] = row.IsDense || row.SlackWeight != 0
                ? Vector512.Create(row.Dual.Multiplier)
                : Release(lp.Terms(row), row.Dual, pinned, z);
        }
    }

    // The indices were checked as the rows were added.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep()
    {
        var z = values.Take(lp.Columns);
        ref var first = ref MemoryMarshal.GetReference(z);
        ref var y = ref MemoryMarshal.GetReference(multipliers.Take(lp.RowCount));
        foreach (ref readonly var row in lp.Pairs)
        {
            ref var a = ref Unsafe.Add(ref first, row.First.Column);
            ref var b = ref Unsafe.Add(ref first, row.Second.Column);
            var move = Ascend(ref y, row.Dual, AddProduct(Clip(a), row.First.Coefficient, Clip(b) * row.Second.Coefficient));
            a = AddProduct(move, -row.First.Step, a);
            b = AddProduct(move, -row.Second.Step, b);
            y = ref Unsafe.Add(ref y, 1);
        }

        foreach (ref readonly var row in lp.LongRows)
        {
            Lanes move;
            if (row.IsDense)
            {
                move = SweepDense(row, ref y, z);
            }
            else
            {
                var terms = lp.Terms(row);
                var activity = slack * row.SlackWeight;
                foreach (ref readonly var term in terms)
                    activity = AddProduct(Clip(Unsafe.Add(ref first, term.Column)), term.Coefficient, activity);
                move = Ascend(ref y, row.Dual, activity);
                foreach (ref readonly var term in terms)
                    Unsafe.Add(ref first, term.Column) = AddProduct(move, -term.Step, Unsafe.Add(ref first, term.Column));
            }

            if (row.SlackWeight != 0)
                slack -= move * (row.SlackWeight * lp.SlackStep);
            y = ref Unsafe.Add(ref y, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recentre()
    {
        var z = values.Take(lp.Columns);
        var centre = centres.Take(lp.Columns);
        for (var j = 0; j < z.Length; j++)
        {
            var point = Clip(z[j]);
            z[j] += point - centre[j];
            centre[j] = point;
        }

        (slackCentre, slack) = (slack, slack + slack - slackCentre);
    }

    /// <summary>By lane, the figures of <see cref="ProximalLp.Progress"/> with these names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Lanes Lagrangian, Lanes Weight) Measure()
    {
        var pinned = pins.Take(lp.Columns);
        var z = values.Take(lp.Columns);
        var centre = centres.Take(lp.Columns);
        var y = multipliers.Take(lp.RowCount);
        Lanes constant = default, weight = default, here = default;
        var next = 0;
        foreach (ref readonly var row in lp.Pairs)
            constant += y[next++] * row.Dual.Bound;
        foreach (ref readonly var row in lp.LongRows)
        {
            constant += y[next] * row.Dual.Bound;
            weight += y[next++] * row.SlackWeight;
        }

        for (var j = 0; j < z.Length; j++)
        {
            var reducedGain = (z[j] - pinned[j] - centre[j]) * (1 / lp.Steps[j]);
            here += reducedGain * centre[j];
        }

        return (constant + here, lp.SlackStep == 0 ? Lanes.One : weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Clip(Lanes value) => Vector512.MinNative(Vector512.MaxNative(value, Lanes.Zero), Lanes.One);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes AddProduct(Lanes lanes, float factor, Lanes sum) =>
        Vector512.MultiplyAddEstimate(lanes, Vector512.Create(factor), sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Ascend(ref Lanes multiplier, in ProximalLp.Dual dual, Lanes activity)
    {
        var move = Vector512.MaxNative((activity - Vector512.Create(dual.Bound)) * dual.InverseNorm, -multiplier);
        multiplier += move;
        return move;
    }

    /// <summary>Gives the row's multiplier, which is taken out of z in the lanes where the row cannot be broken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Release(ReadOnlySpan<ProximalLp.Entry> terms, in ProximalLp.Dual dual, Span<Lanes> pinned, Span<Lanes> z)
    {
        if (dual.Multiplier == 0)
            return Lanes.Zero;
        var most = Lanes.Zero;
        foreach (var term in terms)
            most += Clip(pinned[term.Column] + Vector512.Create(float.CopySign(1, term.Coefficient))) * term.Coefficient;
        var released = Vector512.LessThanOrEqual(most, Vector512.Create(dual.Bound)) & Vector512.Create(dual.Multiplier);
        foreach (var term in terms)
            z[term.Column] += released * term.Step;
        return Vector512.Create(dual.Multiplier) - released;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes SweepDense(in ProximalLp.LongRow row, ref Lanes multiplier, Span<Lanes> z)
    {
        var coefficients = lp.Coefficients(row)[..z.Length];
        var steps = lp.Steps[..z.Length];

        // Two sums, so that an addition need not wait for the one before.
        Lanes even = slack * row.SlackWeight, odd = default;
        for (var j = 0; j < z.Length; j++)
            (even, odd) = (odd, even + (Clip(z[j]) * coefficients[j]));
        var move = Ascend(ref multiplier, row.Dual, even + odd);
        if (move == Lanes.Zero)
            return move;
        var back = -move;
        for (var j = 0; j < z.Length; j++)
            z[j] = AddProduct(back, coefficients[j] * steps[j], z[j]);
        return move;
    }

    /// <summary>Vectors that each fill one cache line. In a plain array each would straddle two.</summary>
    private sealed class Buffer
    {
        private float[] floats = [];
        private int start;

        /// <summary>The contents are lost if it has to grow.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Span<Lanes> Take(int length)
        {
            if (floats.Length < (length + 1) * Count)
                Grow(length);
            return MemoryMarshal.Cast<float, Lanes>(floats.AsSpan(start, length * Count));
        }

        public ReadOnlySpan<float> From(int lane) => floats.AsSpan(start + lane);

        private void Grow(int length)
        {
            floats = GC.AllocateArray<float>(2 * (length + 1) * Count, pinned: true);
            start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(floats, 0) / sizeof(float) & (Count - 1));
        }
    }
}
