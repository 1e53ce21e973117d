using System.Numerics;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Grounding;

/// <summary>A formula made ready for grounding: negations are pushed inward, and each quantifier binds one name.</summary>
internal abstract class Rule(Scope scope)
{
    public Scope Scope { get; } = scope;

    public int Number { get; } = scope.NextRuleNumber();

    /// <summary>The slots of its free names.</summary>
    public ulong Names { get; init; }

    /// <summary>Whether it is free of unknowns, so that it grounds to true or false.</summary>
    public bool IsKnown { get; init; }

    public bool CanFail { get; init; }

    public bool HasLoops { get; init; }

    /// <summary>Whether it may be evaluated out of turn, at no risk and little cost.</summary>
    public bool IsQuickTest => IsKnown && !CanFail && !HasLoops;

    /// <summary>The claim that it makes for the scope's present values.</summary>
    public abstract Claim Ground();

    /// <summary>One random estimate of the steps that grounding it <paramref name="times"/> times takes.</summary>
    /// <param name="isStreamed">Whether it goes straight to rows, without being built as a claim.</param>
    public virtual double Dive(double times, bool isStreamed) => 0;
}

/// <summary>A formula without unknowns or connectives.</summary>
internal sealed class TestRule(Scope scope, Func<bool> holds, Tally[] tallies) : Rule(scope)
{
    /// <summary>A set that is empty exactly when the test holds, if there is one.</summary>
    public Func<int>? EmptyIfTrue { get; init; }

    /// <summary>A set that is empty exactly when the test fails, if there is one.</summary>
    public Func<int>? EmptyIfFalse { get; init; }

    public override Claim Ground() => Claim.Of(holds());

    public override double Dive(double times, bool isStreamed) => Tally.Dive(tallies, times);
}

/// <param name="variables">For each set, its variable, or -1 if the family cannot hold it.</param>
internal sealed class MemberRule(Scope scope, int[] variables, Func<int> set, bool positive) : Rule(scope)
{
    public bool IsPositive => positive;

    public override Claim Ground() => variables[set()] is >= 0 and var variable ? new Claim(Literal.Of(variable, positive)) : Claim.Of(!positive);

    /// <summary>What the family's declaration alone says: the rule implies it if positive, and follows from it if not.</summary>
    public TestRule? Possibility() =>
        Array.IndexOf(variables, -1) < 0 ? null : new(Scope, () => variables[set()] >= 0 == positive, []) { Names = Names, IsKnown = true };
}

internal sealed class JunctionRule : Rule
{
    private JunctionRule(Scope scope, bool isConjunction, List<Rule> parts)
        : base(scope)
    {
        IsConjunction = isConjunction;
        IsKnown = true;
        foreach (var part in parts)
        {
            Names |= part.Names;
            IsKnown &= part.IsKnown;
            CanFail |= part.CanFail;
            HasLoops |= part.HasLoops;
        }

        Parts = CanFail ? [.. parts] : [.. parts.FindAll(part => part.IsKnown), .. parts.FindAll(part => !part.IsKnown)];
        var nested = parts.FindAll(part => !part.IsKnown && part is not MemberRule);
        Nested = nested.Count == 1 ? nested[0] : null;
        CanStream = isConjunction || nested.Count == 0 || (Nested is not null && (!CanFail || Nested == Parts[^1]));
    }

    public bool IsConjunction { get; }

    public Rule[] Parts { get; }

    /// <summary>The only part that may ground to a compound, if there is just one.</summary>
    public Rule? Nested { get; }

    /// <summary>Whether its rows can be written part by part.</summary>
    public bool CanStream { get; }

    public static Rule Of(Scope scope, bool isConjunction, List<Rule> parts) =>
        Flatten(isConjunction, parts) is var flat && flat.Count == 1 ? flat[0] : new JunctionRule(scope, isConjunction, flat);

    public static List<Rule> Flatten(bool isConjunction, List<Rule> parts)
    {
        var flat = new List<Rule>();
        foreach (var part in parts)
            flat.AddRange(part is JunctionRule inner && inner.IsConjunction == isConjunction ? inner.Parts : [part]);
        return flat;
    }

    public override Claim Ground()
    {
        var junction = new JunctionBuilder(this, IsConjunction);
        foreach (var part in Parts)
        {
            if (!junction.Add(part.Ground()))
                return Claim.Of(!IsConjunction);
        }

        return junction.Build();
    }

    public override double Dive(double times, bool isStreamed)
    {
        double steps = 0;
        foreach (var part in Parts)
        {
            steps += part.Dive(times, isStreamed && CanStream);
            if (part.IsKnown && (!part.IsQuickTest || part.Ground().Is(!IsConjunction)))
                break;
        }

        return steps;
    }
}

internal sealed class QuantifierRule : Rule
{
    // When it ignores some of the names around it, the same instance comes up again and again.
    private readonly Dictionary<string, Claim>? remembered;

    public QuantifierRule(bool isUniversal, Loop loop, Rule body)
        : base(body.Scope)
    {
        IsUniversal = isUniversal;
        Loop = loop;
        Body = body;
        var outerNames = (1UL << loop.Slot) - 1;
        Names = (loop.Names | body.Names) & outerNames;
        IsKnown = body.IsKnown;
        CanFail = body.CanFail;
        HasLoops = true;
        remembered = Names == outerNames ? null : [];
    }

    public bool IsUniversal { get; }

    public Loop Loop { get; }

    public Rule Body { get; }

    public bool CanStream => IsUniversal && !IsKnown;

    public override Claim Ground()
    {
        if (remembered is null)
            return GroundAnew();
        var key = Scope.ValuesOf(Names);
        if (!remembered.TryGetValue(key, out var claim))
        {
            Scope.Hold(Limits.NamesInScope / 4);
            remembered[key] = claim = GroundAnew();
        }

        return claim;
    }

    public override double Dive(double times, bool isStreamed)
    {
        isStreamed &= CanStream;
        if (remembered is not null && !isStreamed)
            times = Math.Min(times, Math.ScaleB(1, Scope.Ground.Size * BitOperations.PopCount(Names)));
        var steps = Loop.Dive(ref times);
        return times > 0 ? steps + Body.Dive(times, isStreamed) : steps;
    }

    private Claim GroundAnew()
    {
        var junction = new JunctionBuilder(this, IsUniversal);
        for (Loop.Start(); Loop.MoveNext();)
        {
            if (!junction.Add(Body.Ground()))
                return Claim.Of(!IsUniversal);
        }

        return junction.Build();
    }
}

/// <summary>lesser + gap ≤ greater, where some side has unknowns.</summary>
internal sealed class InequalityRule(Scope scope, ModelBuilder model, Quantity lesser, Quantity greater, int gap) : Rule(scope)
{
    public override Claim Ground()
    {
        var sum = new GroundSum(isExact: false);
        sum.Form.AddConstant(gap);
        lesser.AddTo(sum, 1);
        greater.AddTo(sum, -1);

        var (variables, coefficients) = sum.Form.Terms();
        var bound = checked(-sum.Form.Constant);
        var (least, greatest) = ModelBuilder.Range(new Row(variables, coefficients, bound), model.Variables);
        foreach (var term in sum.Compounds)
            least = checked(least + term.Coefficient);
        if (greatest <= bound || least > bound)
            return Claim.Of(greatest <= bound);
        if (sum.Compounds.Count == 0 && variables is [var only] && model.Variables[only] is { Lower: 0, Upper: 1 })
            return new Claim(Literal.Of(only, positive: coefficients[0] < 0));
        Scope.Hold(variables.Length);
        return new Claim(new InequalityClaim(this, sum));
    }

    public override double Dive(double times, bool isStreamed) => Tally.Dive(lesser.Tallies, times) + Tally.Dive(greater.Tallies, times);
}
