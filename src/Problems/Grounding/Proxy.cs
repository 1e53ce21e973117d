using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// An auxiliary integer that stands in for a number that is not linear, such as a maximum of unknowns. Where the number must be
/// small, it is enough that the proxy is at least the number; where it must be large, at most. Only the sides that are needed
/// get rows. The true value lies within the proxy's bounds and meets both sides, so no solution is lost.
/// </summary>
internal sealed class Proxy : Expression
{
    // About what an instance takes in memory, counted in literals.
    private const int InstanceSize = 24;

    private readonly Dictionary<string, GroundProxy> instances = [];
    private readonly Dictionary<bool, Rule> sides = [];
    private readonly Planner planner;
    private readonly Func<Interval> bounds;
    private readonly Func<Proxy, bool, Expression> side;

    /// <param name="bounds">Those of the number, for the scope's present values.</param>
    /// <param name="side">The formula that says the proxy is at least (true) or at most (false) the number.</param>
    public Proxy(Planner planner, Expression number, Tally[] tallies, Func<Interval> bounds, Func<Proxy, bool, Expression> side)
        : base(number.At, Sort.Number)
    {
        this.planner = planner;
        this.bounds = bounds;
        this.side = side;
        Names = number.Names;
        HasUnknowns = true;
        IsFractional = number.IsFractional;
        Number = planner.Scope.NextRuleNumber();
        Use = new Quantity((sum, factor) => sum.Add(Instance(), factor, isUse: true), tallies);
        Variable = new Quantity((sum, factor) => sum.Add(Instance(), factor, isUse: false), []);
    }

    public int Number { get; }

    /// <summary>The proxy in the number's place.</summary>
    public Quantity Use { get; }

    /// <summary>The proxy in its own sides.</summary>
    public Quantity Variable { get; }

    public Rule Side(bool isAbove) =>
        sides.TryGetValue(isAbove, out var rule) ? rule : sides[isAbove] = planner.PlanFormula(side(this, isAbove), true);

    private GroundProxy Instance()
    {
        var index = planner.Scope.ValuesOf(Names);
        if (instances.TryGetValue(index, out var instance))
            return instance;
        planner.Scope.Hold(InstanceSize);
        var (least, greatest, denominator) = bounds();
        return instances[index] =
            new GroundProxy(this, index, (least * denominator).Numerator, (greatest * denominator).Numerator, denominator);
    }
}

/// <summary>A proxy with its names bound. Its variable is the number times the denominator, and has these bounds.</summary>
internal sealed record GroundProxy(Proxy Origin, string Index, long Lower, long Upper, long Denominator);
