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

    public override Claim Ground() =>
        variables[set()] is >= 0 and var variable ? new Claim(LiteralCode.Of(variable, positive)) : Claim.Of(!positive);

    /// <summary>What the family's declaration alone says: the rule implies it if positive, and follows from it if not.</summary>
    public TestRule? Possibility() =>
        Array.IndexOf(variables, -1) < 0
            ? null
            : new(Scope, () => variables[set()] >= 0 == positive, []) { Names = Names, IsKnown = true };
}
