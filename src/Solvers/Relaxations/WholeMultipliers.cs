using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Rounds the multipliers that refute a node to small whole numbers, since their digits are most of a certificate. Rounding
/// leaves a stray unit of reduced gain in most columns, and each loosens the bound. But a row can often pass such a unit from one
/// of its columns to another at no cost, and two that meet cancel. So a few passes over the rows win back most of the loss, and
/// drop each row that can go at no cost. A try costs about as much as five sweeps.
/// </summary>
internal sealed class WholeMultipliers(NodeProgram program)
{
    private const int Passes = 6;
    private const int MostTries = 6;

    /// <summary>The passes themselves lower the bound by about this much.</summary>
    private const float FreeMargin = 0.2f;

    /// <summary>The factors on the scale after a failure, and on later guesses after a failure and a success.</summary>
    private const float Retry = 1.6f, Finer = 1.06f, Coarser = 0.95f;

    private const float LeastScalePerRow = 1e-3f, MostScalePerRow = 1;

    private static readonly int Lanes = Vector<float>.Count;

    private readonly ProximalLp lp = program.Lp;
    private readonly float[] reduced = new float[program.Lp.Gains.Length];
    private float[] multipliers = [];
    private UnitPair[] pairs = [];
    private int pairCount;

    /// <summary>The first scale to try, for each row and unit of margin. It follows what has been working.</summary>
    private float scalePerRow = 0.05f;

    /// <summary>Adds the goal and the rows under whole multipliers that should refute the node, or gives false.</summary>
    /// <param name="margin">By how much the program's multipliers refute it.</param>
    /// <param name="rows">How many of those are positive.</param>
    public bool Refute(double margin, int rows, List<WeightedRow> result)
    {
        var wanted = 1 + (scalePerRow * rows / (margin + FreeMargin));
        for (var tries = 0; tries < MostTries; tries++, wanted *= Retry)
        {
            var goal = Math.Ceiling(wanted / program.GainUnit);
            var scale = (float)(goal * program.GainUnit);
            var refutes = Round(scale) < (scale * program.Needed) - 0.5f;
            scalePerRow = Math.Clamp(scalePerRow * (refutes ? Coarser : Finer), LeastScalePerRow, MostScalePerRow);
            if (!refutes)
                continue;
            if (program.HasTarget)
                result.Add(new WeightedRow(RowPool.GoalRow, null, goal));
            program.ReadRows(multipliers, stride: 1, result);
            return true;
        }

        return false;
    }

    /// <summary>Gives the bound that the rounded multipliers prove, times the scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Round(float scale)
    {
        if (multipliers.Length < lp.RowCount)
        {
            multipliers = new float[2 * lp.RowCount];
            pairs = new UnitPair[2 * lp.RowCount];
        }

        for (var j = 0; j < lp.Width; j += Lanes)
            (new Vector<float>(lp.Gains[j..]) * scale).CopyTo(reduced, j);
        var place = pairCount = 0;
        foreach (ref readonly var row in lp.Pairs)
        {
            var (first, second, exact) = (row.First, row.Second, row.Dual.Multiplier * scale);
            var y = multipliers[place] = MathF.Round(exact);
            reduced[first.Column] -= y * first.Coefficient;
            reduced[second.Column] -= y * second.Coefficient;
            pairs[pairCount] = new UnitPair(place++, first.Column, second.Column, first.Coefficient, second.Coefficient);
            pairCount += (MathF.Abs(first.Coefficient) == 1) & (MathF.Abs(second.Coefficient) == 1) ? 1 : 0;
        }

        // The rows that share t pass on their errors, which keeps its weight.
        float carry = 0;
        foreach (ref readonly var row in lp.LongRows)
        {
            var exact = (row.Dual.Multiplier * scale) + (row.SlackWeight * carry);
            var y = multipliers[place++] = MathF.Max(MathF.Round(exact), 0);
            carry = row.SlackWeight != 0 ? exact - y : carry;
            Raise(row, y);
        }

        for (var pass = 0; pass < Passes; pass++)
        {
            PassPairs(lean: pass % 2 == 0 ? 0.25f : -0.25f);
            PassLongRows(raisesOnTies: pass < Passes - 1);
        }

        return Bound();
    }

    /// <summary>
    /// In "not both", any move of the multiplier that lies between the two literals' reduced gains is best. The middle one evens
    /// them out, unless the multiplier can be 0.
    /// </summary>
    /// <param name="lean">Which way to round a middle that is not whole.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassPairs(float lean)
    {
        var (gains, all) = (reduced, multipliers);
        foreach (ref readonly var pair in pairs.AsSpan(0, pairCount))
        {
            var (y, first, second) = (all[pair.Place], gains[pair.First], gains[pair.Second]);
            var (a, b) = (first * pair.FirstSign, second * pair.SecondSign);

            // A multiplier that must stay above 0 has a lowest best value of at least 1, so this needs no jump.
            var stays = float.ClampNative(float.MinNative(a, b) + y, 0, 1);
            var move = MathF.Round(stays * (y + ((a + b) / 2) + lean)) - y;
            all[pair.Place] = y + move;
            gains[pair.First] = first - (move * pair.FirstSign);
            gains[pair.Second] = second - (move * pair.SecondSign);
        }
    }

    /// <summary>Moves each sparse row's multiplier by one if that does no harm, and down for choice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassLongRows(bool raisesOnTies)
    {
        var place = lp.Pairs.Length;
        foreach (ref readonly var row in lp.LongRows)
        {
            ref var y = ref multipliers[place++];
            if (row.IsDense || y == 0)
                continue;
            float up = row.Dual.Bound, down = -up;
            foreach (ref readonly var term in lp.Terms(row))
            {
                var gain = reduced[term.Column];
                var now = float.MaxNative(gain, 0);
                up += float.MaxNative(gain - term.Coefficient, 0) - now;
                down += float.MaxNative(gain + term.Coefficient, 0) - now;
            }

            var move = down <= 0 ? -1 : up < 0 || (up == 0 && raisesOnTies) ? 1 : 0;
            y += move;
            Raise(row, move);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Raise(in ProximalLp.LongRow row, float by)
    {
        if (by == 0)
            return;
        if (row.IsDense)
        {
            var coefficients = MemoryMarshal.Cast<float, Vector<float>>(lp.Coefficients(row));
            var gains = MemoryMarshal.Cast<float, Vector<float>>(reduced.AsSpan());
            for (var j = 0; j < coefficients.Length; j++)
                gains[j] -= coefficients[j] * by;
            return;
        }

        foreach (ref readonly var term in lp.Terms(row))
            reduced[term.Column] -= by * term.Coefficient;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Bound()
    {
        var (place, constant, best) = (0, 0f, Vector<float>.Zero);
        foreach (ref readonly var row in lp.Pairs)
            constant += multipliers[place++] * row.Dual.Bound;
        foreach (ref readonly var row in lp.LongRows)
            constant += multipliers[place++] * row.Dual.Bound;
        for (var j = 0; j < lp.Width; j += Lanes)
            best += Vector.MaxNative(new Vector<float>(reduced, j), Vector<float>.Zero);
        return constant + Vector.Sum(best);
    }

    /// <summary>A row of two columns whose coefficients are ±1.</summary>
    private readonly record struct UnitPair(int Place, int First, int Second, float FirstSign, float SecondSign);
}
