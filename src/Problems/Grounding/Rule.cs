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

    /// <summary>What it says for the scope's present values.</summary>
    public abstract GroundFormula Ground();

    /// <summary>One random estimate of the steps that grounding it <paramref name="times"/> times takes.</summary>
    /// <param name="isStreamed">Whether it goes straight to rows, without being built as a ground formula.</param>
    public virtual double Dive(double times, bool isStreamed) => 0;
}

/// <summary>A formula without unknowns or connectives.</summary>
internal sealed class TestRule(Scope scope, Func<bool> holds, Tally[] tallies) : Rule(scope)
{
    /// <summary>A set that is empty exactly when the test holds, if there is one.</summary>
    public Func<int>? EmptyIfTrue { get; init; }

    /// <summary>A set that is empty exactly when the test fails, if there is one.</summary>
    public Func<int>? EmptyIfFalse { get; init; }

    public override GroundFormula Ground() => GroundFormula.Of(holds());

    public override double Dive(double times, bool isStreamed) => Tally.Dive(tallies, times);
}

/// <param name="variables">For each set, its variable, or <see cref="NoVariable"/> if the family cannot hold it.</param>
internal sealed class MemberRule(Scope scope, int[] variables, Func<int> set, bool positive) : Rule(scope)
{
    public const int NoVariable = -1;

    public bool IsPositive => positive;

    private bool IsPossible => variables[set()] != NoVariable;

    public override GroundFormula Ground() =>
        variables[set()] is not NoVariable and var variable
            ? new GroundFormula(LiteralCode.Of(variable, positive))
            : GroundFormula.Of(!positive);

    /// <summary>What the family's declaration alone says: the rule implies it if positive, and follows from it if not.</summary>
    public TestRule? Possibility() =>
        Array.IndexOf(variables, NoVariable) < 0
            ? null
            : new(Scope, () => IsPossible == positive, []) { Names = Names, IsKnown = true };
}
