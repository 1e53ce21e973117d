using System.Numerics;
using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

internal record struct Interval(long Lower, long Upper);

/// <summary>
/// What is known of each variable at the node being read, with a trail that takes it back to an ancestor.
/// Bounds only tighten and never cross: a step that would cross them marks the node as refuted instead.
/// </summary>
internal sealed class Bounds(IEnumerable<Variable> variables)
{
    private const int Refutation = -1;
    private const int SignBit = 63;

    private readonly Interval[] intervals = [.. variables.Select(variable => new Interval(variable.Lower, variable.Upper))];
    private readonly Stack<(int Variable, Interval Before)> trail = [];

    public bool Refuted { get; private set; }

    /// <summary>The state to give to <see cref="Restore"/>.</summary>
    public int Mark => trail.Count;

    public Interval this[int variable] => intervals[variable];

    public bool IsTrue(CheckerLiteral literal) =>
        literal.Negated ? intervals[literal.Variable].Upper <= 0 : intervals[literal.Variable].Lower >= 1;

    public bool IsFalse(CheckerLiteral literal) => IsTrue(literal.Opposite);

    public void MakeTrue(CheckerLiteral literal) => Restrict(literal.Variable, literal.TrueValue, literal.TrueValue);

    public void Impose(Limit limit)
    {
        var (lower, upper) = intervals[limit.Variable];
        Restrict(limit.Variable, limit.IsLower ? limit.Value : lower, limit.IsLower ? upper : limit.Value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restrict(int variable, long lower, long upper)
    {
        var before = intervals[variable];
        var after = new Interval(Math.Max(lower, before.Lower), Math.Min(upper, before.Upper));
        if (after.Lower > after.Upper)
        {
            Refute();
        }
        else if (after != before)
        {
            trail.Push((variable, before));
            intervals[variable] = after;
        }
    }

    public void Refute()
    {
        if (!Refuted)
            trail.Push((Refutation, default));
        Refuted = true;
    }

    public void Restore(int mark)
    {
        while (trail.Count > mark)
        {
            var (variable, before) = trail.Pop();
            if (variable == Refutation)
                Refuted = false;
            else
                intervals[variable] = before;
        }
    }

    /// <summary>The variables that have been tightened since the mark, perhaps more than once each.</summary>
    public IEnumerable<int> ChangedSince(int mark) =>
        trail.Take(trail.Count - mark).Select(entry => entry.Variable).Where(variable => variable != Refutation);

    /// <summary>
    /// Refutes the node if the row cannot hold, and otherwise cuts each variable down to the values that the slack
    /// allows. No cut changes the slack, so after an overflow the work can simply be redone in wider numbers.
    /// </summary>
    public void Propagate(ReadOnlySpan<Term> terms, long bound)
    {
        if (Refuted)
            return;
        try
        {
            Propagate<long>(terms, bound);
        }
        catch (OverflowException)
        {
            Propagate<BigInteger>(terms, bound);
        }
    }

    /// <summary>Whether the row's slack is negative once both literals are true. Neither may be false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Breaks(Inequality row, CheckerLiteral first, CheckerLiteral second)
    {
        var slack = row.Bound;
        foreach (var (variable, coefficient) in row.Terms)
        {
            var value = variable == first.Variable ? first.TrueValue
                : variable == second.Variable ? second.TrueValue
                : Cheapest(variable, coefficient);
            slack = checked(slack - (coefficient * value));
        }

        return slack < 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propagate<T>(ReadOnlySpan<Term> terms, long bound)
        where T : IBinaryInteger<T>
    {
        var slack = T.CreateChecked(bound);
        foreach (var (variable, coefficient) in terms)
            slack = checked(slack - (T.CreateChecked(coefficient) * T.CreateChecked(Cheapest(variable, coefficient))));
        if (T.IsNegative(slack))
        {
            Refute();
            return;
        }

        foreach (var (variable, coefficient) in terms)
        {
            var (lower, upper) = intervals[variable];
            var size = T.Abs(T.CreateChecked(coefficient));
            if (checked(size * T.CreateChecked(upper - lower)) <= slack)
                continue;
            var room = long.CreateChecked(slack / size);
            if (coefficient > 0)
                Restrict(variable, lower, lower + room);
            else
                Restrict(variable, upper - room, upper);
        }
    }

    // Signs are unpredictable, so the choice between the two ends is made with a mask and not a jump.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Cheapest(int variable, long coefficient)
    {
        var (lower, upper) = intervals[variable];
        var negative = coefficient >> SignBit;
        return (lower & ~negative) | (upper & negative);
    }
}
